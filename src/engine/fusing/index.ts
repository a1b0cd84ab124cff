// The two shapes of fused node: one that is a whole function, and one that runs over a frame that exists already,
// which is the body of a generator or async function, or a loop that gets hot while its function is being walked.
import type { Code } from '../code';
import type { Realm } from '../embedder';
import { Slot, type Child, type Enter, type Node } from '../frame';
import type { Factories } from '../nodes';
import { Fuser, SIGNAL, declaring, numbered, type Fusion } from './fuser';

/** Builds a step with the factories given. */
type Build = (n: Factories) => Child;

const FRAME_PLACE = `f[${Slot.Site}]`;

/** Without a frame, the function's variables live in the fused node, and its call is a BareCall. Compare `runFrame`. */
export function fuseFunction(realm: Realm, code: Code, hasFrame: boolean, build: Build): Enter {
  const place = hasFrame ? FRAME_PLACE : '$call.at';
  const fuser = new Fuser(realm, { strict: code.strict, holds: () => !hasFrame, place, isWatched: hasFrame });
  const { variables, body } = fuser.write(build, 'void 0');
  const given = Slot.First + code.passed;
  const passed = numbered('$', 0, given);
  const slots = [...passed.with(Slot.Site, `${code.start}`), ...Array(code.size - given).fill('void 0')];
  const entry = hasFrame
    ? `const f = stack[depth] = listOf(${slots});`
    : `const $call = bareCalls[depth]; $call.code = ${fuser.constant(code)};
      ${declaring(['f', ...[...fuser.held].filter((slot) => slot >= given).map((slot) => `$${slot}`)])}`;
  return fuser.compile(`function (${passed.toSpliced(Slot.Site, 1)}) {
    const depth = state.depth;
    if (depth >= state.room) makeRoom();
    ${entry}
    ${variables}
    state.depth = depth + 1;
    try { ${body} } catch (error) { ${place} = $at; throw unwind(error, depth); }
    ${hasFrame ? 'stack[depth] = void 0;' : ''}
    state.depth = depth;
    return $result;
  }`);
}

/** The node takes out of the frame the slots that it `holds`, and puts them back when it ends. */
export function fuseNode(realm: Realm, code: Code, isWatched: boolean, holds: Fusion['holds'], build: Build): Node {
  const fuser = new Fuser(realm, { strict: code.strict, holds, place: FRAME_PLACE, isWatched });
  const { variables, body } = fuser.write(build, 'UNSET');
  const slots = [...fuser.held];
  return fuser.compile(`function (f) {
    ${declaring(slots.map((slot) => `$${slot} = f[${slot}]`))}
    ${variables}
    ${slots.map((slot) => `f[${slot}] = HELD;`).join(' ')}
    try { ${body} } finally { ${FRAME_PLACE} = $at; ${slots.map((slot) => `f[${slot}] = $${slot};`).join(' ')} }
    return ${SIGNAL};
  }`);
}
