#include "document/edit.h"
#include "format/ami/file.h"
#include "format/open.h"
#include "support/support.h"

#define FIXTURE "fixtures/every-format.ami"

static IbisSnapshot *
open_text(const char *text, const char *name) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

  return ibis_open_bytes(bytes, name, NULL, NULL);
}

static IbisSnapshot *
replace(IbisSnapshot *snapshot, const char *old, const char *new) {
  g_autofree char *text = test_text(snapshot);
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  ibis_edit_replace_range(edit, strstr(text, old) - text, strlen(old), ibis_text(new));
  return ibis_edit_apply(edit);
}

static void
test_formats(void) {
  static const struct {
    const char *path;
    IbisAmiFormat format;
    guint n_values;
    const char *value;
  } expected[] = {
    {"AMI_Version", IBIS_AMI_FORMAT_VALUE, 1, "5.1"},
    {"GetWave_Exists", IBIS_AMI_FORMAT_NONE, 0, "False"},
    {"Rx_Clock_PDF", IBIS_AMI_FORMAT_DUAL_DIRAC, 3},
    {"ctle.mode", IBIS_AMI_FORMAT_LIST, 3, "fixed"},
    {"ctle.boost", IBIS_AMI_FORMAT_RANGE, 3, "3.0"},
    {"ctle.pole", IBIS_AMI_FORMAT_CORNER, 3, "5e9"},
    {"dfe.taps.-1", IBIS_AMI_FORMAT_INCREMENT, 4, "0"},
    {"dfe.taps.1", IBIS_AMI_FORMAT_STEPS, 4, "-0.1"},
    {"zeros", IBIS_AMI_FORMAT_TABLE, 6},
    {"wander", IBIS_AMI_FORMAT_GAUSSIAN, 2},
    {"spread", IBIS_AMI_FORMAT_DJRJ, 3},
  };
  g_autoptr(IbisSnapshot) snapshot = test_open(FIXTURE);
  const IbisAmiFile *file = ibis_ami_file(snapshot);

  g_assert_cmpuint(file->tree->n_faults, ==, 0);
  g_assert_cmpuint(file->n_parameters, ==, 17);
  for (gsize i = 0; i < G_N_ELEMENTS(expected); i++) {
    const IbisAmiEntry *parameter = ibis_ami_find(file, expected[i].path);

    g_assert_cmpint(parameter->format, ==, expected[i].format);
    g_assert_cmpuint(parameter->n_values, ==, expected[i].n_values);
    if (expected[i].value)
      assert_text(ibis_ami_default(parameter)->text, expected[i].value);
    else
      g_assert_null(ibis_ami_default(parameter));
  }
}

static void
test_leaves(void) {
  g_autoptr(IbisSnapshot) snapshot = test_open(FIXTURE);
  const IbisAmiFile *file = ibis_ami_file(snapshot);
  const IbisAmiEntry *table = ibis_ami_find(file, "zeros");
  g_autofree char *description = ibis_ami_description(file->root);
  int position;

  g_assert_cmpstr(description, ==,
                  "A receiver for tests.\nIt has a second line | with a bar (and parentheses).");
  g_assert_cmpuint(ibis_snapshot_version(snapshot), ==, 51);
  g_assert_false(ibis_ami_reserved_boolean(file, "GetWave_Exists", TRUE));
  g_assert_true(ibis_ami_reserved_boolean(file, "Use_Init_Output", TRUE));
  g_assert_cmpfloat(ibis_ami_reserved_number(file, "Ignore_Bits", 0), ==, 1200);
  assert_text(ibis_ami_list_tip(ibis_ami_find(file, "ctle.mode"), 1), "Fixed gain");
  g_assert_true(ibis_ami_tap_position(ibis_ami_find(file, "dfe.taps.-1"), &position));
  g_assert_cmpint(position, ==, -1);
  g_assert_cmpuint(table->n_rows, ==, 2);
  g_assert_cmpuint(table->n_columns, ==, 3);
  assert_text(table->labels->values[1].text, "Frequency");
  assert_text(table->values[5].text, "high end");
  g_assert_cmpuint(table->values[5].line, ==, 38);
  g_assert_cmpint(ibis_ami_column_type(table, 2), ==, IBIS_AMI_TYPE_STRING);
}

static void
test_numbers(void) {
  static const char *const integers[] = {"65", "-756", "123e3", "+7", "-2147483648"};
  static const char *const floats[] = {"1.6", "1.0", "123e99", "100e-2", "2147483648", ".5", "5."};
  static const char *const neither[] = {"",    "5p", "1e", "NA", "inf",  "0x10",
                                        "1,5", ".",  "-",  "e5", "1e999"};

  for (gsize i = 0; i < G_N_ELEMENTS(integers); i++)
    g_assert_true(ibis_ami_is_integer(ibis_text(integers[i])));
  for (gsize i = 0; i < G_N_ELEMENTS(floats); i++) {
    g_assert_false(ibis_ami_is_integer(ibis_text(floats[i])));
    g_assert_cmpfloat(ibis_ami_number(ibis_text(floats[i])), ==, g_ascii_strtod(floats[i], NULL));
  }
  for (gsize i = 0; i < G_N_ELEMENTS(neither); i++)
    g_assert_true(isnan(ibis_ami_number(ibis_text(neither[i]))));
}

static void
test_reserved_words_as_names(void) {
  g_autoptr(IbisSnapshot) snapshot =
    open_text("(m (Model_Specific (Range (Usage In) (Type Float) (Value 1) (Later_Leaf 2))"
              "(table (type (Usage In) (Type Integer) (Table (1 2))))))",
              "m.ami");
  const IbisAmiFile *file = ibis_ami_file(snapshot);

  g_assert_cmpuint(file->tree->n_faults, ==, 0);
  g_assert_cmpuint(file->version, ==, 50);
  assert_text(ibis_ami_find(file, "Range")->leaf[IBIS_AMI_LEAF_UNKNOWN]->list->name, "Later_Leaf");
  g_assert_cmpuint(ibis_ami_find(file, "table.type")->n_columns, ==, 2);
}

static void
test_nodes_follow_edits(void) {
  g_autoptr(IbisSnapshot) old = test_open(FIXTURE);
  const IbisNode *pole = ibis_snapshot_node_at_line(old, 23);
  g_autoptr(IbisSnapshot) longer =
    replace(old, "(boost", "(new (Usage In) (Type UI) (Value 1))\n[Model]\n(boost");
  g_autoptr(IbisSnapshot) renamed = replace(old, "(pole", "(corner_frequency");
  g_autoptr(IbisSnapshot) shorter = replace(old, "(0 (Usage In) (Type Tap) (Value 1))", "");

  assert_text(pole->argument, "pole");
  assert_text(ibis_snapshot_node_at_line(old, 30)->argument, "1");
  g_assert_cmpuint(ibis_snapshot_n_sections(longer), ==, 1);
  g_assert_cmpuint(ibis_snapshot_node_line(longer, ibis_snapshot_counterpart(longer, old, pole)),
                   ==, 23);
  assert_text(ibis_snapshot_counterpart(renamed, old, pole)->argument, "corner_frequency");
  g_assert_null(ibis_snapshot_counterpart(shorter, old,
                                          &ibis_ami_find(ibis_ami_file(old), "dfe.taps.0")->node));
}

static void
test_emptied(void) {
  g_autoptr(IbisSnapshot) snapshot = open_text("(m)", "M.AMI");
  g_autoptr(IbisSnapshot) empty = replace(snapshot, "(m)", "");
  g_autoptr(IbisSnapshot) again = replace(empty, "", "(n)");

  g_assert_null(ibis_ami_file(empty)->root);
  assert_text(ibis_ami_file(again)->root->name, "n");
}

static void
test_kind_by_content(void) {
  g_autoptr(IbisSnapshot) tree = open_text("| [Model]\n(m (Reserved_Parameters))", "m.txt");

  g_assert_nonnull(ibis_ami_file(tree));
  g_assert_null(open_text("(a note in parentheses)", "m.txt"));
  g_assert_null(open_text("no tree", "m.ami"));
}

static void
test_returned_string(void) {
  g_autoptr(IbisAmiTree) tree =
    ibis_ami_tree_parse(ibis_text("(m(dfe (1 0.5)(Range a|b \"x) y\")))"), IBIS_AMI_SYNTAX_STRING);
  const IbisAmiList *leaf = tree->root->children->children->next;

  g_assert_cmpuint(tree->n_faults, ==, 0);
  assert_text(leaf->parent->name, "dfe");
  assert_text(leaf->name, "Range");
  assert_text(leaf->tokens[1].text, "a|b");
  assert_text(leaf->tokens[2].text, "x) y");
}

static void
test_depth(void) {
  g_autofree char *million = g_strnfill(1000000, '(');
  g_autoptr(IbisSnapshot) snapshot = open_text(million, "deep.ami");
  const IbisAmiTree *tree = ibis_ami_file(snapshot)->tree;

  g_assert_cmpuint(tree->n_faults, ==, 1);
  g_assert_cmpint(tree->faults->kind, ==, IBIS_AMI_FAULT_TOO_DEEP);
  g_assert_cmpint(tree->faults->at.data - tree->root->source.data, ==, IBIS_AMI_MAX_DEPTH);
}

static void
test_corpus(void) {
  g_autoptr(GPtrArray) paths = test_corpus_files(".ami");

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autoptr(IbisSnapshot) snapshot = test_open(paths->pdata[i]);

    g_assert_cmpuint(ibis_ami_file(snapshot)->tree->n_faults, ==, 0);
    g_assert_nonnull(ibis_ami_reserved(ibis_ami_file(snapshot), "GetWave_Exists"));
  }
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/ami/formats", test_formats);
  g_test_add_func("/ami/leaves", test_leaves);
  g_test_add_func("/ami/numbers", test_numbers);
  g_test_add_func("/ami/reserved-words-as-names", test_reserved_words_as_names);
  g_test_add_func("/ami/nodes-follow-edits", test_nodes_follow_edits);
  g_test_add_func("/ami/emptied", test_emptied);
  g_test_add_func("/ami/kind-by-content", test_kind_by_content);
  g_test_add_func("/ami/returned-string", test_returned_string);
  g_test_add_func("/ami/depth", test_depth);
  g_test_add_func("/ami/corpus", test_corpus);
  return g_test_run();
}
