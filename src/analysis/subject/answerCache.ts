import type { Study } from '../study';

const MAX_ANSWERS = 64;

/** Keeps answers for as long as their study lives, since every zoom asks again. */
export class AnswerCache<T> {
  private readonly ofStudies = new WeakMap<Study, Map<string, T>>();

  /** Undefined unless it has been asked before. */
  peek(study: Study, question: unknown): T | undefined {
    return this.ofStudies.get(study)?.get(JSON.stringify(question));
  }

  async get(study: Study, question: unknown, answer: () => Promise<T>): Promise<T> {
    const key = JSON.stringify(question);
    const value = this.ofStudies.get(study)?.get(key) ?? (await answer());
    const answers = this.ofStudies.get(study) ?? new Map<string, T>();
    // A map keeps the order of insertion, so its first key is the one that was used longest ago.
    answers.delete(key);
    if (answers.size >= MAX_ANSWERS) answers.delete(answers.keys().next().value ?? '');
    this.ofStudies.set(study, answers.set(key, value));
    return value;
  }
}
