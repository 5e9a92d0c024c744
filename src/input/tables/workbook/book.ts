import type { DenseWorkSheet, WorkBook } from '@e965/xlsx';
import { ApiError, inFile, refusal } from '../../../contract/error.js';
import type { Reading, Upload } from '../../draft.js';
import { BOOK, type Parts, pack, SHARED, signpost, unpack, WORKSHEET } from './archive.js';
import type { Context } from './cells.js';

type Library = typeof import('@e965/xlsx');

export interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  readonly path: string;
}

/** An xlsx workbook whose sheets are unpacked and parsed only when they are asked for. */
export class Book {
  /** The worksheets, without charts and the like. */
  readonly tabs: Tab[];
  readonly context: Context;
  private readonly parts: Parts;

  static async open(upload: Upload, reading: Reading): Promise<Book> {
    // Loaded on first use, since it is large and most requests have no workbook.
    return new Book(await import('@e965/xlsx'), upload, reading);
  }

  private constructor(
    private readonly library: Library,
    private readonly upload: Upload,
    private readonly reading: Reading,
  ) {
    reading.spareBytes += upload.bytes.length;
    const { paths, parts } = this.guard(() => unpack(upload, (path) => BOOK.test(path), reading));
    const sheets = paths.filter((path) => WORKSHEET.test(path));
    const needed = (path: string) => SHARED.test(path) || (sheets.length === 1 && path === sheets[0]);
    this.parts = new Map([...parts, ...this.guard(() => unpack(upload, needed, reading)).parts]);

    const { Sheets, Workbook } = this.parse(
      new Map([...parts, ...sheets.map((path) => [path, signpost(path)] as const)]),
    );
    this.tabs = (Workbook?.Sheets ?? []).flatMap(({ name = '', Hidden }) => {
      const path = Sheets[name]?.['!data']?.[0]?.[0]?.v;
      return path ? { name, hidden: Boolean(Hidden), path: decodeURIComponent(String(path)) } : [];
    });
    if (this.tabs.length === 0) throw this.unreadable();
    const { fullCalcOnLoad, calcMode } = (Workbook as { CalcPr?: Record<string, string> }).CalcPr ?? {};
    const isUncalculated = /^(1|true)$/.test(fullCalcOnLoad);
    this.context = { formats: library.SSF, isUncalculated, mayBeStale: isUncalculated || calcMode === 'manual' };
  }

  /** The cells of these tabs, or only of their first `rows` rows. */
  load(tabs: readonly Tab[], rows?: number): DenseWorkSheet[] {
    const { reading } = this;
    const { spareBytes } = reading;
    const needed = (path: string) => !this.parts.has(path) && tabs.some((tab) => tab.path === path);
    const { parts } = this.guard(() => unpack(this.upload, needed, reading));
    if (rows) reading.spareBytes = spareBytes;
    const { Sheets } = this.parse(new Map([...this.parts, ...parts]), rows);
    return tabs.map(({ name }) => {
      if (!Sheets[name]?.['!data']) throw this.unreadable();
      return Sheets[name] as DenseWorkSheet;
    });
  }

  private parse(parts: Parts, sheetRows?: number): WorkBook {
    const options = { dense: true, sheetStubs: true, cellNF: true, cellText: false, cellHTML: false, sheetRows };
    return this.guard(() => this.library.read(pack(parts), { type: 'buffer', ...options }));
  }

  private guard<Result>(attempt: () => Result): Result {
    try {
      return attempt();
    } catch (error) {
      throw error instanceof ApiError ? error : this.unreadable();
    }
  }

  private unreadable(): ApiError {
    return refusal(
      400,
      inFile(this.upload.name),
      'This is not a readable xlsx workbook. Save it again as xlsx or CSV.',
    );
  }
}
