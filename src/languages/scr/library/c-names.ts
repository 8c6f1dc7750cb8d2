const KEYWORDS = `
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept const consteval
  constexpr constinit const_cast continue co_await co_return co_yield decltype default delete do double dynamic_cast
  else enum explicit export extern false float for friend goto if inline int long mutable namespace new noexcept not
  not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires restrict return short
  signed sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef typeid
  typename typeof typeof_unqual union unsigned using virtual void volatile while xor xor_eq`;
const MACROS = 'NULL EOF NAN INFINITY I complex errno stdin stdout stderr linux unix i386 HLS_SAFE hls_exact_mul';
const RESERVED = `${KEYWORDS} ${MACROS}`.trim().split(/\s+/);
const FROM_STDINT = /^(u?int|char|wchar)\w*_t$|^(U?INT|SIZE|PTRDIFF|SIG_ATOMIC|WCHAR|WINT)\w*_(MIN|MAX|C|WIDTH)$/;

/** SCR's names are words already, but a variant of its definition may allow any. */
export function asWord(name: string): string {
  return name.replace(/[^\p{ID_Continue}$]/gu, '_');
}

/** Hands out identifiers of C and C++: each name as it is, or with `_` after it until it is free. */
export class CNames {
  private readonly taken = new Set(RESERVED);

  claim(wanted: string): string {
    let name = asWord(wanted).replace(/^(?=_[_A-Z]|\d|$)/, 'v');
    while (this.taken.has(name) || FROM_STDINT.test(name)) name += '_';
    this.taken.add(name);
    return name;
  }
}
