// How totals and notes announce themselves.

const TOTAL = `totals?|sub ?totals?|sums?|summen?|gesamt\\p{L}*|insgesamt|zwischensumme|endsumme|ergebnis|teilergebnis
  |totale|subtotale|totaux|somme|suma|somma|soma|(sub|eind)?totaal|totalt|i alt|summa|yhteensa|razem|ogołem|celkem
  |osszesen|toplam|jumlah|итого|всего|итог|сумма|разом|συνολο`.replace(/\s+\|/g, '|');
const BESIDE = `grand|sub|sous|general|generale|geral|genel|overall|all|of|the|net|demand|capacity|supply|costs?|fixed
  |volume|quantity|qty|units|customers|sites|facilities|общии`.replace(/\s+\|/g, '|');
const UNSPACED = '合计|合計|总计|總計|総計|小计|小計|합계|총계|소계'.normalize('NFKD');

const ONLY_TOTAL = new RegExp(`^((${BESIDE}) )*(${TOTAL}|${UNSPACED}|average|avg|mean|σ|∑)( (${BESIDE}))*$`, 'u');
const WITH_TOTAL = new RegExp(`(^| )(${TOTAL}|all|overall|alle)( |$)|${UNSPACED}`, 'u');
/** Spares most labels the work below. */
const MAY_BE_TOTAL = /tot|sum|som|al|av|mean|ges|erg|razem|celk|topl|juml|yht|[^ -~]/i;

/** `certain`: it says "Total" and no more. `possible`: it has such a word, as "North total" and "Total Wine" do. */
export function totalLabel(label: string): 'certain' | 'possible' | undefined {
  if (!MAY_BE_TOTAL.test(label)) return undefined;
  const words = label
    .slice(0, 200)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|\(.*\)/gu, '')
    .replace(/[^\p{L}\p{N}∑]+/gu, ' ')
    .trim();
  return ONLY_TOTAL.test(words) ? 'certain' : WITH_TOTAL.test(words) ? 'possible' : undefined;
}

const NOTE_START =
  /^([*†©]|#\s|\(\d\)\s|(sources?|notes?|nb|quelle|hinweis|stand|fuente|fonte|bron|nota|remarks?|comments?)\s*:|(exported|generated|printed|created|updated|last updated|as of|prepared|confidential)\b)|^\(?\d+ (rows?|records?)\b/i;

export function opensNote(text: string): boolean {
  return NOTE_START.test(text);
}

export function isProse(text: string): boolean {
  return opensNote(text) || /:(\s|$)/.test(text) || text.split(' ', 6).length > 5;
}
