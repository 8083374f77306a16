/** Chromium's task scheduler, which TypeScript's library does not describe. */
declare const scheduler: {
  postTask<T>(task: () => T, options: { priority: "user-blocking" }): Promise<T>;
};

interface Window {
  painted: Promise<number[]>;
}
