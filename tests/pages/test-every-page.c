/* Every node's page is laid out and drawn in a real window, and so are its views. Any warning is
 * fatal. */
#include "app/pages/base/ibiscope-views.h"
#include "app/pages/page-kinds.h"
#include "format/open.h"
#include "pages/stage.h"
#include "plot/views/table-figure.h"
#include "plot/views/views.h"
#include "support/support.h"

#define AWKWARD "<b>&%s%n_x"
#define RIGHT_TO_LEFT_OVERRIDE 0x202E
#define N_CUTS 7
#define N_DAMAGED 5
/* A table's further views are mostly its model's, which the model's page draws, so only this many
 * tables of each keyword in a file show theirs. */
#define TABLES_IN_EVERY_VIEW 4
/* A vendor's file repeats its models with other numbers, so about this many of them are drawn,
 * spread over the file. With -m thorough, all are. */
#define SAMPLED_MODELS 12

static void
assert_literal(GtkWidget *top) {
  for (GtkWidget *widget = top; widget;) {
    if (GTK_IS_LABEL(widget) && strstr(gtk_label_get_label(GTK_LABEL(widget)), AWKWARD)) {
      const char *shown = gtk_label_get_text(GTK_LABEL(widget));
      g_assert_nonnull(strstr(shown, AWKWARD));
      g_assert_null(strchr(shown, '\x1b'));
      g_assert_null(g_utf8_strchr(shown, -1, RIGHT_TO_LEFT_OVERRIDE));
    }
    GtkWidget *next = gtk_widget_get_first_child(widget);
    for (; !next && widget != top; widget = gtk_widget_get_parent(widget))
      next = gtk_widget_get_next_sibling(widget);
    widget = next;
  }
}

/* Frames come sixty times a second at most, so this does a frame's work itself. */
static void
assert_drawn(GtkWidget *page) {
  int minimum = 0;
  gtk_widget_measure(page, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, NULL, NULL, NULL);
  g_assert_cmpint(minimum, <=, STAGE_WIDTH);
  gtk_widget_measure(page, GTK_ORIENTATION_VERTICAL, STAGE_WIDTH, &minimum, NULL, NULL, NULL);
  g_assert_cmpint(minimum, <=, STAGE_HEIGHT);
  gtk_widget_allocate(page, STAGE_WIDTH, STAGE_HEIGHT, -1, NULL);

  GtkSnapshot *snapshot = gtk_snapshot_new();
  gtk_widget_snapshot_child(gtk_widget_get_parent(page), page, snapshot);
  g_autoptr(GskRenderNode) drawing = gtk_snapshot_free_to_node(snapshot);
  g_assert_nonnull(drawing);
  assert_literal(page);
}

static void
draw_other_views(GtkWidget *page, const IbisSnapshot *snapshot, const IbisNode *node) {
  g_autoptr(GPtrArray) offered = ibis_named_views_for(snapshot, node);
  if (offered->len == 0)
    return;
  IbiscopeViews *views = IBISCOPE_VIEWS(stage_find(page, IBISCOPE_TYPE_VIEWS, NULL));
  const char *first = ibiscope_views_get_shown(views);
  for (guint i = 0; i < offered->len; i++) {
    const char *name = ibis_named_view_name(offered->pdata[i]);
    if (g_str_equal(name, first))
      continue;
    g_assert_true(ibiscope_views_show(views, name));
    assert_drawn(page);
  }
  ibiscope_views_show(views, first);
}

/* Making and freeing a page's widgets costs more than filling and drawing them, so the nodes of one
 * keyword share a page. */
static GtkWidget *
page_for(GHashTable *pages, GtkOverlay *holder, IbiscopeDocument *document, const IbisNode *node) {
  gpointer keyword = node ? (gpointer)node->keyword : NULL;
  IbiscopePage *page = g_hash_table_lookup(pages, keyword);
  if (page) {
    ibiscope_page_update(page, node);
  } else {
    page = ibiscope_page_new(document, node);
    g_hash_table_insert(pages, keyword, page);
    gtk_overlay_add_overlay(holder, GTK_WIDGET(page));
  }
  return GTK_WIDGET(page);
}

static gboolean
wants_every_view(GHashTable *counts, const IbisNode *node) {
  if (!ibis_table_has_figure(node))
    return TRUE;
  guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, node->keyword));
  g_hash_table_insert(counts, (gpointer)node->keyword, GUINT_TO_POINTER(count + 1));
  return count < TABLES_IN_EVERY_VIEW;
}

static guint
show_pages(IbisSnapshot *snapshot, guint model_stride) {
  g_autoptr(GPtrArray) nodes = g_ptr_array_new();
  g_ptr_array_add(nodes, NULL);
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++) {
    if (ibis_node_is(roots[i], IBIS_KW_MODEL) && i % model_stride != 0)
      continue;
    for (const IbisNode *node = roots[i]; node; node = ibis_node_walk(node, roots[i]))
      g_ptr_array_add(nodes, (gpointer)node);
  }

  g_autoptr(IbiscopeDocument) document = ibiscope_document_new(snapshot, NULL, "test.ibs");
  stage_wait_for_report(document);
  GtkWindow *window = stage_window_new();
  GtkOverlay *holder = GTK_OVERLAY(gtk_overlay_new());
  gtk_window_set_child(window, GTK_WIDGET(holder));
  stage_wait_for_frame(window);
  g_autoptr(GHashTable) pages = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < nodes->len; i++) {
    GtkWidget *page = page_for(pages, holder, document, nodes->pdata[i]);
    assert_drawn(page);
    if (wants_every_view(counts, nodes->pdata[i]))
      draw_other_views(page, snapshot, nodes->pdata[i]);
  }
  gtk_window_destroy(window);
  return nodes->len;
}

static guint
show_every_page(IbisSnapshot *snapshot) {
  return show_pages(snapshot, 1);
}

static void
test_every_keyword(void) {
  g_autoptr(IbisSnapshot) snapshot = test_open("fixtures/every-keyword.ibs");
  g_assert_cmpuint(show_every_page(snapshot), >, 100);
}

static void
test_truncated(void) {
  g_autoptr(IbisSnapshot) whole = test_open("fixtures/every-keyword.ibs");
  g_autofree char *text = test_text(whole);
  gsize length = strlen(text);
  for (guint cut = N_CUTS - 1; cut > 0; cut--) {
    text[length * cut / N_CUTS] = '\0';
    g_autoptr(IbisSnapshot) snapshot = test_parse(text);
    g_assert_cmpuint(show_every_page(snapshot), >, 1);
  }
}

static void
test_awkward_text(void) {
  g_autoptr(IbisSnapshot) snapshot = test_open("pages/awkward.ibs");
  g_assert_cmpuint(show_every_page(snapshot), >, 20);
}

static void
test_bare_keywords(void) {
  g_autoptr(GString) text = g_string_new("[IBIS Ver] 5.0\n");
  for (guint id = IBIS_KW_UNKNOWN + 1; id <= IBIS_KW_AMI_TEST_CONFIGURATION; id++)
    if (id != IBIS_KW_END)
      g_string_append_printf(text, "[%s]\n", ibis_grammar_keyword(&ibis_ibs_grammar, id)->name);
  g_string_append(text, "[Model] \xff\xfe\x01\n\x80 \xc3\n[\xe9]\n\xe9\t\x7f\n");
  g_autoptr(IbisSnapshot) snapshot = test_parse(text->str);
  g_assert_cmpuint(show_every_page(snapshot), >, IBIS_KW_AMI_TEST_CONFIGURATION);
}

/* An example as it is, and then with one line in ten lost or cut short. */
static void
test_damaged_example(gconstpointer name) {
  g_autofree char *path = g_build_filename("../data/examples", name, NULL);
  g_autoptr(IbisSnapshot) whole = test_open(path);
  g_assert_cmpuint(show_every_page(whole), >, 10);

  g_autofree char *text = test_text(whole);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint round = 0; round < N_DAMAGED; round++) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++)
      if (g_rand_int_range(random, 0, 10) == 0)
        (*line)[g_rand_boolean(random) ? 0 : strlen(*line) * 2 / 3] = '\0';
    char *damaged = g_strjoinv("\n", lines);
    g_autoptr(GBytes) bytes = g_bytes_new_take(damaged, strlen(damaged));
    g_autoptr(IbisSnapshot) snapshot = ibis_open_bytes(bytes, name, NULL, NULL);
    g_assert_cmpuint(show_every_page(snapshot), >, 1);
  }
}

/* @data names an example and then words in it, each of which gets markup, formats and controls. A
 * label that took one for markup would warn, and one that took it for an access key would differ.
 */
static void
test_awkward_example(gconstpointer data) {
  g_auto(GStrv) words = g_strsplit(data, " ", -1);
  g_autofree char *path = g_build_filename("../data/examples", words[0], NULL);
  g_autoptr(IbisSnapshot) example = test_open(path);
  g_autofree char *original = test_text(example);
  g_autoptr(GString) text = g_string_new(original);
  for (char **word = words + 1; *word; word++) {
    g_autofree char *awkward = g_strconcat(*word, AWKWARD "\x1b\xe2\x80\xae\xe2\x80\xac", NULL);
    g_assert_cmpuint(g_string_replace(text, *word, awkward, 0), >, 0);
  }
  g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
  g_autoptr(IbisSnapshot) snapshot = ibis_open_bytes(bytes, words[0], NULL, NULL);
  g_assert_cmpuint(show_every_page(snapshot), >, 5);
}

static void
test_corpus(gconstpointer suffix) {
  g_autoptr(GPtrArray) paths = test_corpus_files(suffix);
  if (!paths)
    return;
  g_assert_cmpuint(paths->len, >, 0);
  for (guint i = 0; i < paths->len; i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(IbisSnapshot) snapshot = ibis_open_file(paths->pdata[i], NULL, NULL, NULL, &error);
    g_assert_no_error(error);
    guint stride =
      g_test_thorough() ? 1 : MAX(1, ibis_snapshot_n_sections(snapshot) / SAMPLED_MODELS);
    g_test_message("%s: %u pages", (char *)paths->pdata[i], show_pages(snapshot, stride));
  }
}

int
main(int argc, char **argv) {
  stage_init(&argc, &argv);
  g_test_add_func("/every-page/every-keyword", test_every_keyword);
  g_test_add_func("/every-page/truncated", test_truncated);
  g_test_add_func("/every-page/awkward-text", test_awkward_text);
  g_test_add_data_func("/every-page/awkward/package", "package.pkg BGA64 A1 Ibiscope ball",
                       test_awkward_example);
  g_test_add_data_func("/every-page/awkward/board", "board.ebd DQ0 U1 IBX example.ibs Ibiscope",
                       test_awkward_example);
  g_test_add_data_func("/every-page/awkward/connector",
                       "connector.icm Heron Header_ CLK A1 .jpg pins", test_awkward_example);
  g_test_add_data_func("/every-page/awkward/parameters",
                       "serdes_rx.ami serdes_rx gain ctle Recovered The", test_awkward_example);
  g_test_add_data_func("/every-page/awkward/models", "serdes.ibs serdes_ Linux Ibiscope",
                       test_awkward_example);
  g_test_add_func("/every-page/bare-keywords", test_bare_keywords);
  g_test_add_data_func("/every-page/damaged/package", "package.pkg", test_damaged_example);
  g_test_add_data_func("/every-page/damaged/board", "board.ebd", test_damaged_example);
  g_test_add_data_func("/every-page/damaged/connector", "connector.icm", test_damaged_example);
  g_test_add_data_func("/every-page/damaged/serdes", "serdes.ibs", test_damaged_example);
  g_test_add_data_func("/every-page/damaged/ami", "serdes_tx.ami", test_damaged_example);
  g_test_add_data_func("/every-page/corpus/ami", ".ami", test_corpus);
  g_test_add_data_func("/every-page/corpus/ibs", ".ibs", test_corpus);
  g_test_add_data_func("/every-page/corpus/pkg", ".pkg", test_corpus);
  g_test_add_data_func("/every-page/corpus/ebd", ".ebd", test_corpus);
  return g_test_run();
}
