/* The C runtime is linked part by part: a part is a run of top-level lines up to a blank line. */

typedef struct { int32_t line, column; const char *name; } hls_place;

static int32_t hls_sites[HLS_DEEPEST_CALL + 2];

/* A harness may set this to say where the run is, ahead of a fault's message. */
static void (*hls_fault_context)(void);

#ifdef __GNUC__
#define HLS_NEVER_RETURNS __attribute__((noreturn, cold))
#else
#define HLS_NEVER_RETURNS
#endif

static void hls_show_real(double value) {
  char text[40];
  int digits = 0;
  do sprintf(text, "%.*g", ++digits, value);
  while (digits < 17 && (strtod(text, 0) != value || (strchr(text, '+') && fabs(value) < 1e17)));
  fprintf(stderr, strpbrk(text, ".en") ? "%s" : "%s.0", text);
}

/* In the message, %i stands for an int64_t, %r for a double and %s for a symbol's number. */
static HLS_NEVER_RETURNS void hls_fault(int32_t place, int32_t depth, const char *message, ...) {
  va_list values;
  int32_t level;
  while (depth > 0 && hls_places[place].line < 0) place = hls_sites[depth--];
  fflush(stdout);
  fprintf(stderr, "%s:%d:%d: error: ", hls_file, (int)hls_places[place].line, (int)hls_places[place].column);
  if (hls_fault_context) hls_fault_context();
  va_start(values, message);
  for (; *message; message++) {
    if (*message != '%' || *++message == '%') fputc(*message, stderr);
    else if (*message == 'i') fprintf(stderr, "%lld", (long long)va_arg(values, int64_t));
    else if (*message == 'r') hls_show_real(va_arg(values, double));
    else fputs(hls_symbols[va_arg(values, int64_t)], stderr);
  }
  va_end(values);
  fputc('\n', stderr);
  for (level = depth; level > 0 && level > depth - HLS_CALLS_SHOWN; level--) {
    const hls_place *site = &hls_places[hls_sites[level]];
    fprintf(stderr, "  in %s, called at line %d\n", site->name, (int)site->line);
  }
  if (level > 0) fprintf(stderr, "  and %d more calls\n", (int)level);
  exit(1);
}

static HLS_NEVER_RETURNS void hls_exit_program(int32_t status) {
  exit(status & 255);
}
