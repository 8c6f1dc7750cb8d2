/* Reads a CSV scenario on stdin, and prints the CSV trace. */

typedef struct { char *text; int column; } scr_cell;

static long long scr_step, scr_line_number;
static char scr_line[SCR_LONGEST_LINE + 1], scr_cell_texts[SCR_LONGEST_LINE + 2];
static scr_cell scr_cells[SCR_LONGEST_LINE + 1];
static int scr_columns[SCR_LONGEST_LINE + 1], scr_column_count;
static char scr_delimiter;

static void scr_name_step(void) { fprintf(stderr, "step %lld: ", scr_step); }

/* Starts a message about the scenario. */
static void scr_locate(int column) {
  fflush(stdout);
  fprintf(stderr, "<stdin>:%lld:%d: error: ", scr_line_number, column);
}

static void scr_refuse(int column, const char *format, const char *text) {
  scr_locate(column);
  fprintf(stderr, format, text);
  fputc('\n', stderr);
  exit(1);
}

/* The next byte of UTF-8, or unit of UTF-16; the first bytes show which. Names and values are ASCII. */
static int scr_read_char(void) {
  static enum { UNKNOWN, BYTES, LITTLE, BIG } encoding = UNKNOWN;
  int first = getchar(), second, unit;
  if (encoding == BYTES || first == EOF) return first;
  second = getchar();
  if (encoding == UNKNOWN) {
    if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0)) encoding = LITTLE;
    else if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0)) encoding = BIG;
    else {
      encoding = BYTES;
      if (first == 0xef && second == 0xbb) return getchar() == 0xbf ? getchar() : '?';
      ungetc(second, stdin);
      return first;
    }
  }
  if (second == EOF) return '?';
  unit = encoding == LITTLE ? first | second << 8 : second | first << 8;
  return unit == 0xfeff ? ' ' : unit > 127 ? '?' : unit;
}

/* Reads the next line that is no comment. Returns 0 at the end of the input. */
static int scr_read_line(void) {
  static int after_return;
  do {
    int length = 0, next = scr_read_char();
    if (after_return && next == '\n') next = scr_read_char();
    if (next == EOF) return 0;
    scr_line_number++;
    for (; next != EOF && next != '\n' && next != '\r'; next = scr_read_char()) {
      if (length == SCR_LONGEST_LINE) scr_refuse(1, "%s", "the line is too long");
      scr_line[length++] = next ? (char)next : '?';
    }
    scr_line[length] = 0;
    after_return = next == '\r';
  } while (scr_line[strspn(scr_line, " \t")] == '#');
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
    scr_cells[count].column = (int)(from - scr_line) + 1;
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

/* The index of a name, which may be in another letter case if only one name fits; or -1. */
static int scr_find(const char *const *names, const char *text) {
  int index, found = -1, alike = 0;
  for (index = 0; names[index]; index++) {
    const char *left = names[index], *right = text;
    if (strcmp(left, right) == 0) return index;
    while (*left && tolower((unsigned char)*left) == tolower((unsigned char)*right)) left++, right++;
    if (!*left && !*right) found = index, alike++;
  }
  return alike == 1 ? found : -1;
}

static int scr_read_value(int variable, const char *text, int64_t *value) {
  char *end;
  if (scr_variables[variable].values) return (*value = scr_find(scr_variables[variable].values, text)) >= 0;
  *value = strtoll(text, &end, 10);
  if (end == text || (*end && strcmp(end, ".0") != 0 && strcmp(end, ".00") != 0)) return 0;
  return *value >= scr_variables[variable].low && *value <= scr_variables[variable].high;
}

static void scr_explain_value(int variable, const char *text) {
  fprintf(stderr, "%s must be %s, not '%.60s'\n", scr_names[variable], scr_variables[variable].type, text);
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
    if (!sign) fprintf(stderr, "an input is given as NAME=VALUE, not '%s'\n", argv[index]);
    else if (variable < 0) fprintf(stderr, "there is no variable '%s'\n", argv[index]);
    else if (scr_variables[variable].given) scr_explain_value(variable, sign + 1);
    else fprintf(stderr, "the specification fixes the initial value of %s\n", scr_names[variable]);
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

/* Chooses the delimiter that gives the most names of variables. Returns 0 if none gives one. */
static int scr_is_header(void) {
  const char *delimiter;
  int most = 0;
  for (delimiter = ",;\t"; *delimiter; delimiter++) {
    int cell = scr_split(*delimiter), count = 0;
    while (cell-- > 0) count += scr_find(scr_names, scr_cells[cell].text) >= 0;
    if (count > most) most = count, scr_delimiter = *delimiter;
  }
  return most;
}

/* Skips titles and reads the header. Returns 0 if the scenario is empty. */
static int scr_read_header(void) {
  char has_column[SCR_VARIABLES + 1] = {0}, first_title[61] = "";
  long long first_title_line = 0;
  int titles = 0, found = 0, cell;
  while (titles <= SCR_MOST_TITLES && scr_read_line() && !(found = scr_is_header())) {
    if (!scr_line[strspn(scr_line, " \t,;")] || titles++ > 0) continue;
    first_title_line = scr_line_number;
    sprintf(first_title, "%.60s", scr_line);
  }
  if (!found && titles == 0) return 0;
  if (!found) {
    scr_line_number = first_title_line;
    scr_refuse(1, "expected a header of monitored variables, found '%s'", first_title);
  }
  scr_column_count = scr_split(scr_delimiter);
  for (cell = 0; cell < scr_column_count; cell++) {
    const char *text = scr_cells[cell].text;
    int column = scr_cells[cell].column, variable = scr_columns[cell] = scr_find(scr_names, text);
    if (!*text) continue;
    if (variable < 0) scr_refuse(column, "there is no variable '%.60s'", text);
    else if (variable >= SCR_MONITORED) scr_refuse(column, "'%s' is not a monitored variable", text);
    else if (has_column[variable]++) scr_refuse(column, "'%s' has two columns", text);
  }
  return 1;
}

static void scr_read_changes(int count, int64_t *inputs) {
  int cell;
  for (cell = 0; cell < count; cell++) {
    const char *text = scr_cells[cell].text;
    int variable = cell < scr_column_count ? scr_columns[cell] : -1;
    if (!*text || (variable >= 0 && scr_read_value(variable, text, &inputs[variable]))) continue;
    scr_locate(scr_cells[cell].column);
    scr_name_step();
    if (variable >= 0) scr_explain_value(variable, text);
    else fprintf(stderr, "'%.60s' is in a column with no heading\n", text);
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
  long long empty_lines = 0;
  int status = scr_read_settings(argc, argv, inputs);
  if (status != 0) return status;
  hls_fault_context = scr_name_step;
  fputs(SCR_HEADER, stdout);
  SCR_INITIAL();
  scr_print_state(state);
  if (!scr_read_header()) return 0;
  while (scr_read_line()) {
    int count = scr_split(scr_delimiter);
    if (count == 0) {
      scr_refuse((int)strcspn(scr_line, "\"") + 1, "%s", "the quotes on this line do not enclose cells");
    } else if (count == 1 && !scr_line[strspn(scr_line, " \t")]) {
      /* With one column, this is how a spreadsheet saves an empty cell. It is a step if a row follows. */
      empty_lines += scr_column_count == 1;
    } else {
      for (; empty_lines > 0; empty_lines--) scr_advance(0, state);
      scr_advance(count, state);
    }
  }
  return 0;
}
