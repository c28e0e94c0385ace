/** Built as a file of its own, because code that is compiled from V8's code cache cannot use `import()`. */
export const importModule = (url: string): Promise<unknown> => import(url);
