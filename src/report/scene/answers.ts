import type { Study } from '../../analysis/study';

const MAX_ANSWERS = 64;

/** Keeps answers with their study, since every zoom asks again. */
export class Answers<T> {
  private readonly ofStudies = new WeakMap<Study, Map<string, T>>();

  async get(study: Study, question: unknown, answer: () => Promise<T>): Promise<T> {
    const answers = this.ofStudies.get(study) ?? new Map<string, T>();
    const key = JSON.stringify(question);
    const value = answers.get(key) ?? (await answer());
    if (answers.size >= MAX_ANSWERS) answers.clear();
    this.ofStudies.set(study, answers.set(key, value));
    return value;
  }
}
