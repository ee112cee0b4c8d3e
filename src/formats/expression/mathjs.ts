// The parts of mathjs that are used. They are not even parsed until `load.ts` asks for them.
import {
  absDependencies,
  addDependencies,
  complexDependencies,
  conjDependencies,
  cosDependencies,
  create,
  divideDependencies,
  expDependencies,
  logDependencies,
  multiplyDependencies,
  parseDependencies,
  powDependencies,
  sinDependencies,
  sqrtDependencies,
} from 'mathjs';

export { isConstantNode, isFunctionNode, isOperatorNode, isParenthesisNode, isSymbolNode } from 'mathjs';

export const math = create({
  absDependencies,
  addDependencies,
  complexDependencies,
  conjDependencies,
  cosDependencies,
  divideDependencies,
  expDependencies,
  logDependencies,
  multiplyDependencies,
  parseDependencies,
  powDependencies,
  sinDependencies,
  sqrtDependencies,
});
