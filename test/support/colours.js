/** The red, green and blue that the canvas shows at the middle of each square of `size` pixels. */
export async function colours(page, size) {
  const shot = await (await page.$('canvas')).screenshot({ encoding: 'base64' });
  const sample = async (png, step) => {
    const image = await createImageBitmap(
      await (await fetch(`data:image/png;base64,${png}`)).blob(),
    );
    const context = new OffscreenCanvas(256, 256).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, 256, 256);
    const middles = Array.from({ length: 256 / step }, (_, i) => i * step + step / 2);
    const pixels = middles.flatMap((y) => middles.map((x) => 4 * (256 * y + x)));
    return pixels.map((at) => [...data.subarray(at, at + 3)]);
  };
  return page.evaluate(sample, shot, size);
}
