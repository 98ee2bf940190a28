import { type Child, el } from './dom.js';

const REGION = /^( *)\/\/ #region\n(.*?)^ *\/\/ #endregion/gms;
const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*)/,
    /(?<string>'[^'\n]*'|"(?:\\.|[^"\\\n])*")/,
    /(?<library>\b(?:rng_\w+|wgsl|seedWords|tableBuffer|cpuRandom(?:At)?|createRandom|createResampler|resample|onMesh|onImage|discrete|piecewiseConstant|\w+Noise|poissonDisk|struct|split|pick)(?=\())/,
    /(?<keyword>\b(?:await|const|else|export|fn|for|from|function|if|import|let|new|return|var)\b|@\w+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** The parts of a file between `#region` and `#endregion` comments, or else all of it. */
function excerpt(source: string): string {
  const regions = [...source.replaceAll('\r', '').matchAll(REGION)].map(([, indent, body = '']) =>
    body.replace(new RegExp(`^${indent}`, 'gm'), ''),
  );
  return (regions.join('\n') || source).trim();
}

function highlight(code: string): Child[] {
  const parts: Child[] = [];
  let end = 0;
  for (const { 0: text, index, groups = {} } of code.matchAll(TOKEN)) {
    const kind = Object.keys(groups).find((name) => groups[name])!;
    parts.push(code.slice(end, index), el('span', { class: kind }, text));
    end = index + text.length;
  }
  return [...parts, code.slice(end)];
}

export function codeListing(name: string, source: string): HTMLElement {
  const code = el('code', {}, ...highlight(excerpt(source)));
  return el(
    'figure',
    { class: 'listing' },
    el('figcaption', {}, name),
    el('pre', { tabindex: 0 }, code),
  );
}
