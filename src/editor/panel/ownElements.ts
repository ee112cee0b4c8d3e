// Turns the elements that the user chose in the Spacing view into a kernel.
import type { Pace } from '../../common/pace';
import { Refusal, problemOf } from '../../common/problem';
import { formatFrequency } from '../../common/units';
import { fieldAt } from '../../compute/farField/farField';
import { nearestIndex } from '../../compute/network/network';
import { type Element, kernelOf } from '../../compute/spacing/elements';
import { typedField } from '../../formats/expression/element';
import type { PanelData } from '../../protocol';
import type { ElementChoice, ElementsNeed } from '../../report/scene/data';
import type { AttachmentCache } from '../deferred';

export async function ownElements(
  attachments: AttachmentCache,
  { elements, axis, frequencyHz }: ElementsNeed,
  pace: Pace,
): Promise<PanelData['elements']> {
  const notes = new Set<string>();
  const elementOf = async ({ expression, files, ...turn }: ElementChoice): Promise<Element> => {
    if (!files) return { ...turn, field: await typedField(expression) };
    const { name, fields, problems } = await attachments.pattern(files, {}, pace);
    if (fields.length === 0) throw new Refusal('no-phase', `${name} holds no complex field over the sphere.`);
    const field =
      fields[
        nearestIndex(
          fields.map((each) => each.frequencyHz),
          frequencyHz,
        )
      ];
    if (!Number.isNaN(field.frequencyHz)) notes.add(`${name} is used at ${formatFrequency(field.frequencyHz)}.`);
    for (const { severity, message } of problems) if (severity === 'warning') notes.add(message);
    return { ...turn, field: (theta, phi) => fieldAt(field, theta, phi) };
  };
  try {
    const kernel = await kernelOf([await elementOf(elements[0]), await elementOf(elements[1])], axis, pace);
    if (kernel.re.some(Number.isNaN))
      throw new Refusal('no-field', 'The field of an element is zero everywhere, or not finite.');
    return { kernel, note: [...notes].join(' ') };
  } catch (thrown) {
    return { note: problemOf(thrown).message };
  }
}
