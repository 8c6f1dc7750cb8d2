/* Prints what formats.ts does. Kinds are n(umber), w(hole), b(oolean) and t(hing). */
typedef struct { char kind; double value; } flat_cell;
typedef struct { const char *names[MOST_COLUMNS]; int width; size_t count, room; flat_cell *cells; } flat_table;

static double peek(int64_t address) {
  double value;
  PEEK(address, &value);
  return value;
}

/* With decimals below zero, a number gets as many as it needs. */
static const char *show(flat_cell cell, int decimals) {
  static char text[64];
  double value = cell.value + 0.0;
  if (cell.kind == 't') return value < 0 ? "[table]" : things[(int)value];
  if (cell.kind == 'b') return value != 0 ? "true" : "false";
  if (!isfinite(value)) return isnan(value) ? "NaN" : value < 0 ? "-Infinity" : "Infinity";
  if (decimals < 0) sprintf(text, value == rint(value) && fabs(value) < 0x1p53 ? "%.0f" : "%.12g", value);
  else sprintf(text, "%.*f", decimals, value);
  return text + (text[0] == '-' && text[1 + strspn(text + 1, "0.")] == 0);
}

/* Adds the rows of the table at an address, each after the first `used` cells of `row`. */
static void gather(flat_table *table, int64_t address, flat_cell *row, int used) {
  const flat_variable *columns = layouts[(int)peek(address)];
  double rows = peek(address += 8);
  int index, width;
  for (width = used; columns[width - used].name; width++) table->names[width] = columns[width - used].name;
  if (table->count == 0) table->width = width;
  while (rows-- > 0) {
    for (index = used; index < width; index++) row[index] = (flat_cell){columns[index - used].kind, peek(address += 8)};
    if (row[width - 1].kind == 't' && row[width - 1].value < 0) {
      gather(table, (int64_t)-row[width - 1].value, row, width - 1);
      continue;
    }
    if (table->count + table->width > table->room) {
      table->cells = realloc(table->cells, (table->room = 2 * table->room + table->width) * sizeof *row);
      if (!table->cells) exit((fputs("error: out of memory\n", stderr), 1));
    }
    for (index = 0; index < table->width; index++) table->cells[table->count++] = row[index];
  }
}

static int column_decimals(const flat_table *table, int column) {
  double largest = 0;
  int room, needed = 0;
  size_t at;
  for (at = column; at < table->count; at += table->width) {
    if (!strchr("nw", table->cells[at].kind) || isnan(table->cells[at].value)) return -1;
    largest = fmax(largest, fabs(table->cells[at].value));
  }
  if (largest < 1e-4 || largest >= 1e12) return -1;
  room = 12 - (int)strlen(show((flat_cell){'n', trunc(largest)}, 0));
  for (at = column; at < table->count && room > 0; at += table->width) {
    const char *point = strchr(show(table->cells[at], room), '.');
    int length = room;
    while (point[length] == '0') length--;
    if (length > needed) needed = length;
  }
  return needed;
}

static void print_table(int64_t address) {
  static flat_table table;
  static flat_cell row[MOST_COLUMNS];
  static int decimals[MOST_COLUMNS], widths[MOST_COLUMNS];
  int column;
  size_t at;
  table.count = 0;
  gather(&table, address, row, 0);
  for (column = 0; column < table.width; column++) {
    decimals[column] = column_decimals(&table, column);
    widths[column] = (int)strlen(table.names[column]);
    for (at = column; at < table.count; at += table.width) {
      int length = (int)strlen(show(table.cells[at], decimals[column]));
      if (length > widths[column]) widths[column] = length;
    }
    printf("  %*s", widths[column], table.names[column]);
  }
  for (at = 0; at < table.count; at++) {
    column = (int)(at % table.width);
    printf("%s  %*s", column ? "" : "\n", widths[column], show(table.cells[at], decimals[column]));
  }
  putchar('\n');
}

static int read_value(char kind, const char *text, double *value) {
  char *end;
  int index = 1;
  if (kind == 'b') return (*value = strcmp(text, "true") == 0) || strcmp(text, "false") == 0;
  if (kind == 't') {
    while (things[index] && strcmp(things[index], text) != 0) index++;
    things[index] = text;
    return *value = index, 1;
  }
  *value = strtod(text, &end);
  return end > text && !*end && isfinite(*value) && (kind == 'n' || (*value == rint(*value) && fabs(*value) < 0x1p53));
}

static int run(int argc, char **argv) {
  static double in[INPUT_COUNT + 1], out[OUTPUT_COUNT + 1];
  static const char *given[INPUT_COUNT + 1];
  int index, word;
  for (word = 1; word < argc; word++) {
    size_t length = strcspn(argv[word], "=");
    for (index = 0; inputs[index].name; index++) {
      if (strlen(inputs[index].name) == length && strncmp(argv[word], inputs[index].name, length) == 0) break;
    }
    if (inputs[index].name && argv[word][length]) given[index] = argv[word] + length + 1;
    else return fprintf(stderr, "error: '%s' does not set an input\n", argv[word]), 2;
  }
  for (index = 0; inputs[index].name; index++) {
    const char *name = inputs[index].name;
    if (!given[index]) return fprintf(stderr, "error: the goal needs a value for %s, set as %s=VALUE\n", name, name), 2;
    if (!read_value(inputs[index].kind, given[index], &in[index])) {
      return fprintf(stderr, "error: '%s' is not a value for %s\n", given[index], name), 2;
    }
  }
  CALL_ENTRY(in, out);
  for (index = 0; outputs[index].name; index++) {
    flat_cell cell = {outputs[index].kind, out[index]};
    int is_table = cell.kind == 't' && cell.value < 0;
    printf("%s =%s%s\n", outputs[index].name, is_table ? "" : " ", is_table ? "" : show(cell, -1));
    if (is_table) print_table((int64_t)-cell.value);
  }
  return 0;
}
