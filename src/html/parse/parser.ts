/** Turns text into a Tree, a piece at a time. */
export interface DocumentParser {
  write(text: string): void;
  /** Puts into the tree what was held back in the hope of more, while the source stalls. */
  flush(): void;
  end(): void;
}

/** Thrown by a parser of XML. */
export class IllFormed extends Error {
  override name = "IllFormed";

  constructor(readonly line: number, message: string) {
    super(message);
  }
}
