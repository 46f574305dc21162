#include "document/error.h"
#include "format/keywords.h"
#include "format/open.h"
#include "support/support.h"

#define BYTES(literal)                                                                             \
  { literal, sizeof(literal) - 1 }

static void
test_refusals(void) {
  static const struct {
    IbisText file;
    const char *cause;
  } cases[] = {
    {BYTES(""), "empty"},
    {BYTES("\xEF\xBB\xBF \r\n"), "empty"},
    {BYTES("\n<!DOCTYPE HTML><pre>\n[IBIS Ver] 5.0\n"), "web page"},
    {BYTES("<?xml?><html>"), "web page"},
    {BYTES("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0"), "binary"},
    {BYTES("[settings]\nkey=1\n"), "no IBIS keyword"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GBytes) file = g_bytes_new(cases[i].file.data, cases[i].file.length);
    g_autoptr(GError) error = NULL;

    g_assert_null(ibis_open_bytes(file, "a.ibs", NULL, &error));
    g_assert_error(error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS);
    g_assert_nonnull(strstr(error->message, cases[i].cause));
  }
}

static void
test_encodings(void) {
  static const IbisText files[] = {
    BYTES("\xEF\xBB\xBF[Model] a\n"),
    BYTES("\xFF\xFE[\0M\0o\0d\0e\0l\0]\0 \0a\0"),
    BYTES("\xFE\xFF\0[\0M\0o\0d\0e\0l\0]\0 \0a"),
    BYTES("[\0M\0o\0d\0e\0l\0]\0 \0a\0"),
    /* A surrogate pair, a lone surrogate, and half a character. */
    BYTES("\xFF\xFE[\0M\0o\0d\0e\0l\0]\0 \0a\0|\0\x3D\xD8\x00\xDE\x00\xD8!"),
    BYTES("[Model] a | \xB5\x83\x7C\r\x1A"),
  };

  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autoptr(GBytes) file = g_bytes_new(files[i].data, files[i].length);
    g_autoptr(IbisSnapshot) snapshot = ibis_open_bytes(file, "a.ibs", NULL, NULL);
    g_autoptr(GBytes) saved = ibis_storage_serialize(snapshot);

    assert_text(test_find(snapshot, IBIS_KW_MODEL)->argument, "a");
    g_assert_true(g_bytes_equal(saved, file));
  }
}

static void
test_line_limit(void) {
  g_autofree char *filler = g_strnfill(IBIS_MAX_LINE_LENGTH, 'x');
  g_autofree char *text = g_strconcat("[IBIS Ver] 5.0\n|", filler, NULL);
  g_autoptr(GBytes) file = g_bytes_new(text, strlen(text));
  g_autoptr(GError) error = NULL;

  g_assert_null(ibis_open_bytes(file, "a.ibs", NULL, &error));
  g_assert_error(error, IBIS_ERROR, IBIS_ERROR_LIMIT);
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/open/refusals", test_refusals);
  g_test_add_func("/open/encodings", test_encodings);
  g_test_add_func("/open/line-limit", test_line_limit);
  return g_test_run();
}
