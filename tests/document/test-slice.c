#include "document/matches.h"
#include "document/slice.h"
#include "support/support.h"

#define BYTES(literal)                                                                             \
  { literal, sizeof(literal) - 1 }
#define N_PIECES 60

/* Bytes, and how they must look. No two of one list run together into another character. */
typedef struct {
  IbisText bytes;
  const char *shown;
  gboolean can_be_typed;
} Piece;

static const Piece common[] = {
  {BYTES("a"), "a", TRUE},  {BYTES("\t"), "\t", TRUE},  {BYTES("|"), "|", TRUE},
  {BYTES("\0"), "␀", TRUE}, {BYTES("\x1A"), "␚", TRUE}, {BYTES("\n"), "\n"},
  {BYTES("\r\n"), "\n"},    {BYTES("\r"), "\n"},
};

static const Piece special[][3] = {
  [IBIS_CHARSET_UTF8] = {{BYTES("\xC2\xB5"), "µ", TRUE},
                         {BYTES("\xE2\x80\xA8"), "␤"},
                         {BYTES("\xFF"), "�"}},
  [IBIS_CHARSET_WESTERN] = {{BYTES("\xB5"), "µ", TRUE},
                            {BYTES("\x80"), "€", TRUE},
                            {BYTES("\x81"), "�"}},
  [IBIS_CHARSET_JAPANESE] = {{BYTES("\x83\x41"), "ア", TRUE},
                             {BYTES("\x95\x5C"), "表", TRUE},
                             {BYTES("\xFF"), "�"}},
};

static const Piece *
random_piece(GRand *rand, IbisCharsetKind kind) {
  guint n = g_rand_int_range(rand, 0, G_N_ELEMENTS(common) + G_N_ELEMENTS(special[0]));

  return n < G_N_ELEMENTS(common) ? &common[n] : &special[kind][n - G_N_ELEMENTS(common)];
}

static IbisSnapshot *
parse(const GString *text) {
  g_autoptr(IbisSnapshot) empty = test_parse("");
  g_autoptr(IbisEdit) edit = ibis_edit_new(empty);

  ibis_edit_replace_range(edit, 0, 0, (IbisText){text->str, text->len});
  return ibis_edit_apply(edit);
}

static void
assert_bytes(const IbisSnapshot *snapshot, gsize start, const char *expected, gsize length) {
  g_autoptr(GBytes) found = ibis_snapshot_slice(snapshot, start, start + length);

  g_assert_cmpmem(g_bytes_get_data(found, NULL), g_bytes_get_size(found), expected, length);
}

static void
try_random_edit(GRand *rand, IbisCharset *charset) {
  g_autoptr(GString) bytes = g_string_new(NULL);
  g_autoptr(GString) shown = g_string_new(NULL);
  gsize offsets[N_PIECES + 1] = {0};
  gsize shown_offsets[N_PIECES + 1] = {0};

  for (guint n = 0; n < N_PIECES;) {
    const Piece *piece = random_piece(rand, ibis_charset_kind(charset));

    if (piece->bytes.data[0] == '\n' && n > 0 && bytes->str[bytes->len - 1] == '\r')
      continue;
    offsets[++n] = g_string_append_len(bytes, piece->bytes.data, (gssize)piece->bytes.length)->len;
    shown_offsets[n] = g_string_append(shown, piece->shown)->len;
  }

  g_autoptr(IbisSnapshot) before = parse(bytes);
  g_autoptr(IbisSlice) whole = ibis_slice_new(before, charset, 1, G_MAXUINT);
  guint first_line = g_rand_int_range(rand, 1, (int)whole->last_line + 1);
  g_autoptr(IbisSlice) slice = ibis_slice_new(before, charset, first_line, first_line + 5);
  guint base = ibis_slice_position(whole, slice->start);
  int length = (int)g_utf8_strlen(slice->shown->str, -1);

  g_assert_cmpstr(whole->shown->str, ==, shown->str);
  g_assert_true(g_str_has_prefix(shown->str + shown_offsets[base], slice->shown->str));
  g_assert_cmpuint(ibis_slice_line_of(before, slice->end), ==, slice->last_line);
  for (int i = 0; i <= length; i++) {
    g_assert_cmpuint(ibis_slice_offset(slice, i), ==, offsets[base + i]);
    g_assert_cmpuint(ibis_slice_position(slice, offsets[base + i]), ==, i);
  }

  int from = g_rand_int_range(rand, 0, length + 1);
  int to = g_rand_int_range(rand, from, length + 1);
  const Piece *piece = random_piece(rand, ibis_charset_kind(charset));
  const char *typed = piece->can_be_typed || *piece->shown == '\n' ? piece->shown : "";
  g_autoptr(IbisEdit) edit = ibis_edit_new(before);

  g_assert_true(ibis_slice_replace(slice, edit, from, to, typed, NULL));

  g_autoptr(IbisSnapshot) after = ibis_edit_apply(edit);
  g_autoptr(IbisSlice) result = ibis_slice_new(after, charset, 1, G_MAXUINT);
  g_autofree char *expected =
    g_strdup_printf("%.*s%s%s", (int)shown_offsets[base + from], shown->str, typed,
                    shown->str + shown_offsets[base + to]);
  gsize tail = bytes->len - offsets[base + to];

  g_assert_cmpstr(result->shown->str, ==, expected);
  assert_bytes(after, 0, bytes->str, offsets[base + from]);
  assert_bytes(after, ibis_snapshot_length(after) - tail, bytes->str + offsets[base + to], tail);
  if (piece->can_be_typed)
    assert_bytes(after, offsets[base + from], piece->bytes.data, piece->bytes.length);
}

static void
test_mapping(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(5);

  for (IbisCharsetKind kind = 0; kind < G_N_ELEMENTS(special); kind++) {
    g_autoptr(IbisCharset) charset = ibis_charset_new(kind);

    for (int i = 0; i < 1000; i++)
      try_random_edit(rand, charset);
  }
}

static void
test_typing(void) {
  static const struct {
    const char *before;
    guint position;
    const char *typed;
    const char *after; /* NULL if it is refused */
  } cases[] = {
    {"a\nbc\r\nd\r", 3, "\n", "a\nb\r\nc\r\nd\r"},
    {"a\rbc", 4, "\r\n", "a\rbc\r"},
    {"", 0, "µ\n", "\xC2\xB5\n"},
    {"| 25\xB0\n", 2, "µ",
     "| \xB5"
     "25\xB0\n"},
    {"| \x82\xA0\n", 3, "表", "| \x82\xA0\x95\x5C\n"},
    {"| 25\xB0\n", 2, "表", NULL},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(IbisSnapshot) before = test_parse(cases[i].before);
    g_autoptr(IbisCharset) charset = ibis_charset_new(ibis_charset_guess(before));
    g_autoptr(IbisSlice) slice = ibis_slice_new(before, charset, 1, G_MAXUINT);
    g_autoptr(IbisEdit) edit = ibis_edit_new(before);
    gboolean is_taken =
      ibis_slice_replace(slice, edit, cases[i].position, cases[i].position, cases[i].typed, NULL);
    g_autoptr(IbisSnapshot) after = ibis_edit_apply(edit);
    g_autofree char *text = test_text(after);

    g_assert_cmpstr(is_taken ? text : NULL, ==, cases[i].after);
  }
}

static void
test_following(void) {
  g_autoptr(IbisCharset) charset = ibis_charset_new(IBIS_CHARSET_UTF8);
  g_autoptr(IbisSnapshot) before = test_parse("a\nb\nc\nd\n");
  g_autoptr(IbisSnapshot) after = test_parse("x\ny\na\nb\nc\nd\n");
  g_autoptr(IbisSlice) slice = ibis_slice_new(before, charset, 2, 3);
  g_autoptr(IbisSlice) moved = ibis_slice_follow(slice, after, charset);

  g_assert_cmpuint(moved->first_line, ==, 4);
  g_assert_cmpstr(moved->shown->str, ==, "b\nc");
}

static void
test_replacing(void) {
  static const struct {
    const char *before;
    const char *query;
    gboolean matches_case;
    const char *after;
  } cases[] = {
    {"[Model] dq\r\n[Model] DQ\r", "Dq", FALSE, "[Model] x\r\n[Model] x\r"},
    {"[Model] dq\n[Model] DQ", "DQ", TRUE, "[Model] dq\n[Model] x"},
    {"aaaaa", "aa", TRUE, "xxa"},
    {"5\xB5s\x1A", "µs␚", TRUE, "5x"},
    {"\x83\x41 A \x83\x61", "a", FALSE, "\x83\x41 x \x83\x61"},
    {"\x83\x41 \x83\x61", "ア", FALSE, "x \x83\x61"},
    {"abc", "", FALSE, "abc"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(IbisSnapshot) before = test_parse(cases[i].before);
    g_autoptr(IbisMatches) matches = ibis_matches_new(before, ibis_charset_guess(before),
                                                      cases[i].query, cases[i].matches_case, NULL);
    g_autoptr(IbisSnapshot) after =
      ibis_matches_replace(matches, 0, matches->offsets->len, "x", NULL);
    g_autofree char *text = test_text(after);

    g_assert_cmpstr(text, ==, cases[i].after);
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/slice/mapping", test_mapping);
  g_test_add_func("/slice/typing", test_typing);
  g_test_add_func("/slice/following", test_following);
  g_test_add_func("/slice/replacing", test_replacing);
  return g_test_run();
}
