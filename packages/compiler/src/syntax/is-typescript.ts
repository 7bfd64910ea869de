// Apart from the parser, so that a host can ask without loading it.
export const isTypeScript = (filename: string = ""): boolean => /\.([cm]?ts|tsx)$/i.test(filename);
