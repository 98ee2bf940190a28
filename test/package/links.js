// Finds the links of Markdown pages that lead nowhere.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const TARGET = /\]\(<?([^)\s>]+)|^\[[^\]]+\]: +(\S+)|\b(?:href|src|srcset)="([^"]+)"/gm;

const prose = (path) => readFileSync(path, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** A page's anchors, with those of headings named as GitHub names them. */
function anchors(path) {
  const text = prose(path);
  const found = new Set(text.match(/(?<=\b(?:id|name)=")[^"]+/g));
  for (const heading of text.match(/(?<=^#+ ).*/gm) ?? []) {
    const words = heading.replace(/\]\([^)]*\)/g, '').toLowerCase();
    const slug = words.replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-');
    let name = slug;
    for (let repeat = 1; found.has(name); repeat++) name = `${slug}-${repeat}`;
    found.add(name);
  }
  return found;
}

function works(root, page, target) {
  if (/^(https?|mailto):/.test(target)) return true;
  const [file, anchor] = decodeURI(target).split('#');
  const path = file ? join(dirname(page), file) : page;
  if (relative(root, path).startsWith('..') || !existsSync(path)) return false;
  return !anchor || !path.endsWith('.md') || anchors(path).has(anchor);
}

export const pagesIn = (root) =>
  readdirSync(root, { recursive: true }).filter((path) => path.endsWith('.md'));

export function brokenLinks(root) {
  return pagesIn(root).flatMap((page) =>
    [
      ...prose(join(root, page))
        .replace(/`[^`\n]*`/g, '')
        .matchAll(TARGET),
    ]
      .map((match) => match.slice(1).find(Boolean))
      .filter((target) => !works(root, join(root, page), target))
      .map((target) => `${page}: ${target}`),
  );
}
