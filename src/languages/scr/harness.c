/* Reads a CSV scenario on stdin, and prints the CSV trace. */

typedef struct { char *text; int offset; } scr_cell;

static long long scr_step, scr_line_number;
static char scr_line[SCR_LONGEST_LINE + 4], scr_cell_texts[SCR_LONGEST_LINE + 5];
static scr_cell scr_cells[SCR_LONGEST_LINE + 1];
static int scr_columns[SCR_LONGEST_LINE + 1], scr_column_count;
static char scr_delimiter;

static void scr_name_step(void) { fprintf(stderr, "step %lld: ", scr_step); }

/* Starts a message about the byte at an offset in the line. */
static void scr_locate(int offset) {
  int column = 1;
  while (offset-- > 0) column += (scr_line[offset] & 0xc0) != 0x80;
  fflush(stdout);
  fprintf(stderr, "<stdin>:%lld:%d: error: ", scr_line_number, column);
}

static void scr_refuse(int offset, const char *format, const char *text) {
  scr_locate(offset);
  fprintf(stderr, format, text);
  fputc('\n', stderr);
  exit(1);
}

/* One is enough, however long the scenario. */
static void scr_warn(long long line, const char *message) {
  static int has_warned;
  if (has_warned) return;
  has_warned = 1;
  fflush(stdout);
  fprintf(stderr, "<stdin>:%lld:1: warning: %s\n", line, message);
}

/* The rest of a character of UTF-8. A byte of a code page stands for itself, as in Latin-1. */
static long scr_read_utf8(int first) {
  int count = first >= 0xf8 || first < 0xc2 ? 0 : first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1;
  long code = first & (0x3f >> count);
  if (count == 0) return first;
  for (; count > 0; count--) {
    if ((hls_peek_byte() & 0xc0) != 0x80) return first;
    code = code << 6 | (hls_read_byte() & 0x3f);
  }
  return code < 0x80 ? 0xfffd : code;
}

/* The next character, or -1. The first bytes show whether the text is UTF-16, where one beyond U+FFFF is U+FFFD. */
static long scr_read_char(void) {
  static enum { UNKNOWN, BYTES, LITTLE, BIG } encoding = UNKNOWN;
  int first = hls_read_byte(), second, is_first = encoding == UNKNOWN;
  long code;
  if (first < 0 || (encoding == BYTES && first < 0x80)) return first;
  if (is_first) {
    second = hls_peek_byte();
    if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0)) encoding = LITTLE;
    else encoding = (first == 0xfe && second == 0xff) || (first == 0 && second > 0) ? BIG : BYTES;
  }
  if (encoding == BYTES) code = scr_read_utf8(first);
  else if ((second = hls_read_byte()) < 0) return 0xfffd;
  else code = encoding == LITTLE ? first | second << 8 : second | first << 8;
  if ((is_first && code == 0xfeff) || (code >= 0xdc00 && code <= 0xdfff)) return scr_read_char();
  return code >= 0xd800 && code <= 0xdbff ? 0xfffd : code;
}

/* Adds a character to the line in UTF-8, and returns the new length. Other spaces become plain ones. */
static int scr_append(int length, long code) {
  int count = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80;
  if (code == '\v' || code == '\f' || code == 0xa0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200a) ||
      code == 0x2028 || code == 0x2029 || code == 0x202f || code == 0x205f || code == 0x3000 || code == 0xfeff) {
    scr_line[length++] = ' ';
  } else if ((code < ' ' && code != '\t') || (code >= 0x7f && code < 0xa0)) {
    scr_line[length++] = '?';
  } else {
    scr_line[length++] = (char)(count ? (0xff80 >> count & 0xff) | code >> 6 * count : code);
    while (count-- > 0) scr_line[length++] = (char)(0x80 | (code >> 6 * count & 0x3f));
  }
  return length;
}

static int scr_is_comment(void) {
  static const char *const failed_formulas[] = {SCR_FAILED_FORMULAS, 0};
  const char *start = scr_line + strspn(scr_line, " \t"), *const *name;
  size_t length = strcspn(start, " ,;\t");
  if (*start != '#') return 0;
  if (start[length] && start[length] != ' ' && strchr("!?", start[length - 1])) return 0;
  for (name = failed_formulas; *name; name++) {
    const char *end = strncmp(start, *name, strlen(*name)) == 0 ? start + strlen(*name) : 0;
    if (end && strchr(",;\t", end[strspn(end, " ")])) return 0;
  }
  return 1;
}

/* Reads the next line that is no comment. Returns 0 at the end of the input. */
static int scr_read_line(void) {
  static int after_return;
  do {
    int length = 0;
    long next = scr_read_char();
    if (after_return && next == '\n') next = scr_read_char();
    if (next < 0) return 0;
    scr_line_number++;
    for (; next >= 0 && next != '\n' && next != '\r'; next = scr_read_char()) {
      if (length >= SCR_LONGEST_LINE) scr_refuse(0, "%s", SCR_LONG_LINE);
      if (next == 3 && scr_line_number == 1 && length == 2 && memcmp(scr_line, "PK", 2) == 0) {
        scr_refuse(0, "%s", SCR_WORKBOOK);
      }
      length = scr_append(length, next);
    }
    scr_line[length] = 0;
    after_return = next == '\r';
  } while (scr_is_comment());
  return 1;
}

/* Cuts the line into trimmed cells and returns their number, or 0 if its quotes are wrong. */
static int scr_split(char delimiter) {
  const char *from = scr_line, *spaces = delimiter == '\t' ? " " : " \t";
  char *to = scr_cell_texts;
  int count = 0;
  do {
    char *start = to;
    from += strspn(from, spaces);
    scr_cells[count].offset = (int)(from - scr_line);
    if (*from == '"') {
      for (from++; *from != '"' || *++from == '"'; *to++ = *from++) {
        if (!*from) return 0;
      }
      from += strspn(from, spaces);
    } else {
      while (*from && *from != delimiter && *from != '"') *to++ = *from++;
    }
    if (*from && *from != delimiter) return 0;
    while (to > start && isspace((unsigned char)to[-1])) to--;
    *to++ = 0;
    scr_cells[count++].text = start + strspn(start, " \t");
  } while (*from++);
  return count;
}

/* The first name that differs from a text in letter case at most, or the null pointer that ends the names. */
static const char *const *scr_like(const char *const *names, const char *text) {
  for (; *names; names++) {
    const char *left = *names, *right = text;
    while (*left && tolower((unsigned char)*left) == tolower((unsigned char)*right)) left++, right++;
    if (!*left && !*right) break;
  }
  return names;
}

/* The index of a name, which may be in another letter case if only one name fits; or -1. */
static int scr_find(const char *const *names, const char *text) {
  const char *const *name;
  for (name = names; *name; name++) {
    if (strcmp(*name, text) == 0) return (int)(name - names);
  }
  name = scr_like(names, text);
  return *name && !*scr_like(name + 1, text) ? (int)(name - names) : -1;
}

/* Says so, if a text that is none of the names is like several. */
static int scr_explain_ambiguity(const char *const *names, const char *text) {
  const char *const *first = scr_like(names, text);
  if (!*first) return 0;
  fprintf(stderr, "'%s' could be %s or %s, which differ only in letter case", text, *first, *scr_like(first + 1, text));
  return 1;
}

static void scr_explain_name(const char *text) {
  if (!scr_explain_ambiguity(scr_names, text)) fprintf(stderr, "there is no variable '%.60s'", text);
}

/* What follows the sign and the digits at the start of a text; the whole text if it has no digits. */
static const char *scr_after_digits(const char *text) {
  const char *digits = text + (*text == '-' || *text == '+');
  return isdigit((unsigned char)*digits) ? digits + strspn(digits, "0123456789") : text;
}

static int scr_is_integer(const char *text) {
  const char *end = scr_after_digits(text);
  return end > text && (!*end || (strchr(".,", *end) && (strcmp(end + 1, "0") == 0 || strcmp(end + 1, "00") == 0)));
}

static int scr_read_value(int variable, const char *text, int64_t *value) {
  if (scr_variables[variable].values) return (*value = scr_find(scr_variables[variable].values, text)) >= 0;
  *value = strtoll(text, 0, 10);
  return scr_is_integer(text) && *value >= scr_variables[variable].low && *value <= scr_variables[variable].high;
}

static void scr_explain_value(int variable, const char *text) {
  if (scr_variables[variable].values && scr_explain_ambiguity(scr_variables[variable].values, text)) return;
  fprintf(stderr, "%s must be %s, not '%.60s'", scr_names[variable], scr_variables[variable].type, text);
}

static const char *scr_hint_at_cell(int variable, const char *text) {
  const char *end = scr_after_digits(text);
  if (scr_is_integer(text)) return "";
  if (!scr_variables[variable].values && end > text && strchr(".,' eE", *end) && !end[strspn(end, "-+0123456789.,' eE")]) {
    return "; write digits alone, as a separator or an exponent is ambiguous";
  }
  return strpbrk(text, ",;\t") ? "; separate the cells as in the header" : "";
}

/* Reads the arguments NAME=VALUE. Returns an exit status. */
static int scr_read_settings(int argc, char **argv, int64_t *inputs) {
  char is_set[SCR_VARIABLES + 1] = {0};
  int index;
  for (index = 1; index < argc; index++) {
    char *sign = strchr(argv[index], '=');
    int variable;
    if (sign) *sign = 0;
    variable = scr_find(scr_names, argv[index]);
    if (sign && variable >= 0 && scr_variables[variable].given) {
      is_set[variable] = 1;
      if (scr_read_value(variable, sign + 1, &inputs[variable])) continue;
    }
    fputs("error: ", stderr);
    if (!sign) fprintf(stderr, "an input is given as NAME=VALUE, not '%s'", argv[index]);
    else if (variable < 0) scr_explain_name(argv[index]);
    else if (scr_variables[variable].given) scr_explain_value(variable, sign + 1);
    else fprintf(stderr, "the specification fixes the initial value of %s", scr_names[variable]);
    fputc('\n', stderr);
    return 2;
  }
  for (index = 0; scr_names[index]; index++) {
    if (!scr_variables[index].given || is_set[index]) continue;
    fprintf(stderr, "%s:%d:%d: ", hls_file, scr_variables[index].line, scr_variables[index].column);
    fprintf(stderr, "error: %s has no initial value: set one, as %s=VALUE\n", scr_names[index], scr_names[index]);
    return 1;
  }
  return 0;
}

/* Chooses the delimiter that gives the most names of variables, and returns their number. */
static int scr_count_names(void) {
  const char *delimiter;
  int most = 0;
  for (delimiter = ",;\t"; *delimiter; delimiter++) {
    int cell = scr_split(*delimiter), count = 0;
    while (cell-- > 0) count += *scr_like(scr_names, scr_cells[cell].text) != 0;
    if (count > most) most = count, scr_delimiter = *delimiter;
  }
  return most;
}

static int scr_has_only_names(void) {
  int cell = scr_split(scr_delimiter);
  while (cell-- > 0) {
    if (*scr_cells[cell].text && scr_find(scr_names, scr_cells[cell].text) < 0) return 0;
  }
  return 1;
}

static int scr_has_no_cells(void) { return !scr_line[strspn(scr_line, " \t,;")]; }

/* Skips titles, up to the header or else the line that was meant for it. Returns 0 if the scenario is empty. */
static int scr_seek_header(void) {
  static char meant[sizeof scr_line];
  long long meant_line = 0;
  int titles = 0, most = 0;
  while (titles <= SCR_MOST_TITLES && scr_read_line()) {
    int count = scr_count_names();
    if (scr_has_no_cells()) continue;
    if (count > most && scr_has_only_names()) return 1;
    if (titles++ > 0 && count <= most) continue;
    most = count;
    meant_line = scr_line_number;
    strcpy(meant, scr_line);
  }
  if (titles == 0) return 0;
  scr_line_number = meant_line;
  strcpy(scr_line, meant);
  if (!scr_count_names()) scr_refuse(0, "expected a header of monitored variables, found '%.60s'", scr_line);
  return 1;
}

static void scr_read_header(void) {
  char has_column[SCR_VARIABLES + 1] = {0};
  int cell;
  scr_column_count = scr_split(scr_delimiter);
  for (cell = 0; cell < scr_column_count; cell++) {
    const char *text = scr_cells[cell].text;
    int variable = scr_columns[cell] = scr_find(scr_names, text);
    if (!*text || (variable >= 0 && variable < SCR_MONITORED && !has_column[variable]++)) continue;
    scr_locate(scr_cells[cell].offset);
    if (variable < 0) scr_explain_name(text);
    else fprintf(stderr, variable < SCR_MONITORED ? "'%s' has two columns" : "'%s' is not a monitored variable", text);
    fputc('\n', stderr);
    exit(1);
  }
}

static void scr_read_changes(int count, int64_t *inputs) {
  int cell;
  for (cell = 0; cell < count; cell++) {
    const char *text = scr_cells[cell].text;
    int variable = cell < scr_column_count ? scr_columns[cell] : -1;
    if (!*text || (variable >= 0 && scr_read_value(variable, text, &inputs[variable]))) continue;
    scr_locate(scr_cells[cell].offset);
    scr_name_step();
    if (variable >= 0) scr_explain_value(variable, text);
    else fprintf(stderr, "'%.60s' is in a column with no heading", text);
    fprintf(stderr, "%s\n", variable >= 0 ? scr_hint_at_cell(variable, text) : "");
    exit(1);
  }
}

static void scr_print_state(const int64_t *state) {
  int index;
  printf("%lld", scr_step);
  for (index = 0; scr_names[index]; index++) {
    putchar(',');
    if (scr_variables[index].values) fputs(scr_variables[index].cells[state[index]], stdout);
    else printf("%lld", (long long)state[index]);
  }
  hls_write_byte('\n');
}

/* Takes a step with the changes in the first `count` cells. */
static void scr_advance(int count, int64_t *state) {
  int64_t old[SCR_VARIABLES + 1], inputs[SCR_VARIABLES + 1];
  memcpy(old, state, sizeof old);
  memcpy(inputs, state, sizeof inputs);
  scr_step++;
  scr_read_changes(count, inputs);
  SCR_STEP();
  scr_print_state(state);
}

static int run(int argc, char **argv) {
  int64_t state[SCR_VARIABLES + 1] = {0}, inputs[SCR_VARIABLES + 1] = {0};
  long long empty_lines = 0, empty_from = 0;
  int status = scr_read_settings(argc, argv, inputs);
  if (status != 0) return status;
  hls_fault_context = scr_name_step;
  fputs(SCR_HEADER, stdout);
  SCR_INITIAL();
  scr_print_state(state);
  if (!scr_seek_header()) return 0;
  scr_read_header();
  while (scr_read_line()) {
    int count = scr_split(scr_delimiter);
    if (count == 0) {
      scr_refuse((int)strcspn(scr_line, "\""), "%s", "the quotes on this line do not enclose cells");
    } else if (count == 1 && !scr_line[strspn(scr_line, " \t")]) {
      /* With one column, this is how a spreadsheet saves an empty cell. It is a step if a row follows. */
      if (scr_column_count == 1 && empty_lines++ == 0) empty_from = scr_line_number;
    } else {
      if (empty_lines > 0) scr_warn(empty_from, SCR_EMPTY_LINE);
      for (; empty_lines > 0; empty_lines--) scr_advance(0, state);
      scr_advance(count, state);
      empty_from = !scr_has_no_cells() ? 0 : empty_from ? empty_from : scr_line_number;
    }
  }
  if (empty_from && empty_lines == 0) scr_warn(empty_from, SCR_EMPTY_ROWS);
  return 0;
}
