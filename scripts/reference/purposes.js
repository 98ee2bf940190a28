// What each export is for: the start of its comment or, for a type with none, the functions that use it.
import { Comment, makeRecursiveVisitor, ReflectionKind } from 'typedoc';

/** The comment of a declaration, or of its first overload. */
export const textOf = ({ comment, signatures }) =>
  Comment.combineDisplayParts((signatures?.[0].comment ?? comment)?.summary).replace(
    /\{@link (\w+)\}/g,
    '`$1`',
  );

/** A text's first sentence, on one line. */
export const purposeOf = (text) => text.replace(/\s+/g, ' ').split(/(?<=\.) (?=[A-Z`'])/)[0];

/** Whether a type has the declaration in it, or one that extends it. */
function mentions(type, declaration) {
  const kin = [declaration, ...(declaration.extendedBy ?? []).map(({ reflection }) => reflection)];
  let found = false;
  const reference = ({ reflection }) => void (found ||= reflection && kin.includes(reflection));
  type?.visit(makeRecursiveVisitor({ reference }));
  return found;
}

/** A method goes by its class's name too. */
const nameOf = ({ name, parent }) =>
  parent.kindOf(ReflectionKind.Module) ? name : `${parent.name}.${name}`;

function commentOn(declaration, signatures) {
  const makers = signatures.filter(({ type }) => mentions(type, declaration));
  const takers = signatures.filter(({ parameters }) =>
    parameters?.some(({ type }) => mentions(type, declaration)),
  );
  const isOptions = declaration.name.endsWith('Options');
  const isResult = makers.length > 0 && !isOptions;
  const users = [...new Set((isResult ? makers : takers).map(({ parent }) => parent))];
  if (users.length === 0) return undefined;
  const text = (words) => ({ kind: 'text', text: words });
  const links = users.flatMap((target, i) => [
    text(i === 0 ? '' : i < users.length - 1 ? ', ' : ' and '),
    { kind: 'inline-tag', tag: '@link', text: nameOf(target), target },
  ]);
  const role = isResult ? 'The result' : isOptions ? 'The options' : 'An argument';
  return new Comment([text(`${role} of `), ...links, text('.')]);
}

/** An interface with no comment gets that of one that it extends, which is about something else. */
const isBare = (each) =>
  !textOf(each) ||
  each.extendedTypes?.some(({ reflection }) => reflection && textOf(reflection) === textOf(each));

/** Gives a comment to the exports that lack one, and returns the names of those that still do. */
export function addPurposes(project) {
  const exported = project.children.flatMap(({ children }) => children);
  const methods = exported
    .filter((each) => each.kindOf(ReflectionKind.ClassOrInterface))
    .flatMap(({ children = [] }) => children.filter(({ inheritedFrom }) => !inheritedFrom));
  const signatures = [...exported, ...methods].flatMap((each) => each.signatures ?? []);
  const bare = exported.filter((each) => !each.kindOf(ReflectionKind.Reference) && isBare(each));
  for (const each of bare) each.comment = commentOn(each, signatures);
  return bare.filter(({ comment }) => !comment).map(({ name }) => name);
}
