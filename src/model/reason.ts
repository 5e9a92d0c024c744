/** Why an instance has no plan, in words and figures, with the ids concerned. */
export interface Reason {
  readonly code: string;
  readonly message: string;
  readonly customers?: string[];
  readonly facilities?: string[];
  readonly plants?: string[];
}
