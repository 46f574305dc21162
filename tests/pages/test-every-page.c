/* Every node's page is laid out and drawn in a real window. Any warning is fatal. */
#include "format/open.h"
#include "pages/stage.h"
#include "support/support.h"

/* Frames come sixty times a second at most, so each lays out many pages. */
#define PAGES_PER_FRAME 32
#define N_CUTS 7

static void
assert_drawn(GtkWidget *holder, GtkWidget *page) {
  int minimum = 0;
  gtk_widget_measure(page, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, NULL, NULL, NULL);
  g_assert_cmpint(minimum, <=, STAGE_WIDTH);
  g_assert_cmpint(gtk_widget_get_width(page), ==, STAGE_WIDTH);
  g_assert_cmpint(gtk_widget_get_height(page), ==, STAGE_HEIGHT);

  GtkSnapshot *snapshot = gtk_snapshot_new();
  gtk_widget_snapshot_child(holder, page, snapshot);
  g_autoptr(GskRenderNode) drawing = gtk_snapshot_free_to_node(snapshot);
  g_assert_nonnull(drawing);
}

static void
show_pages(GtkWindow *window, IbiscopeDocument *document, gpointer *nodes, guint n_nodes) {
  /* The window skips what is invisible: turning each drawing into pixels is most of the cost. */
  GtkWidget *holder = g_object_new(GTK_TYPE_OVERLAY, "opacity", 0.0, NULL);
  gtk_window_set_child(window, holder);
  for (guint i = 0; i < n_nodes; i++)
    gtk_overlay_add_overlay(GTK_OVERLAY(holder), GTK_WIDGET(ibiscope_page_new(document, nodes[i])));
  stage_wait_for_frame(window);
  for (GtkWidget *page = gtk_widget_get_first_child(holder); page;
       page = gtk_widget_get_next_sibling(page))
    assert_drawn(holder, page);
  gtk_window_set_child(window, NULL);
}

static guint
show_every_page(IbisSnapshot *snapshot) {
  g_autoptr(GPtrArray) nodes = g_ptr_array_new();
  g_ptr_array_add(nodes, NULL);
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++)
    for (const IbisNode *node = roots[i]; node; node = ibis_node_walk(node, roots[i]))
      g_ptr_array_add(nodes, (gpointer)node);

  g_autoptr(IbiscopeDocument) document = ibiscope_document_new(snapshot, NULL, "test.ibs");
  stage_wait_for_report(document);
  GtkWindow *window = stage_window_new();
  stage_wait_for_frame(window);
  for (guint first = 0; first < nodes->len; first += PAGES_PER_FRAME)
    show_pages(window, document, nodes->pdata + first, MIN(PAGES_PER_FRAME, nodes->len - first));
  gtk_window_destroy(window);
  return nodes->len;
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
  for (guint id = IBIS_KW_UNKNOWN + 1; id < IBIS_N_KEYWORDS; id++)
    if (id != IBIS_KW_END)
      g_string_append_printf(text, "[%s]\n", ibis_grammar_keyword(&ibis_ibs_grammar, id)->name);
  g_string_append(text, "[Model] \xff\xfe\x01\n\x80 \xc3\n[\xe9]\n\xe9\t\x7f\n");
  g_autoptr(IbisSnapshot) snapshot = test_parse(text->str);
  g_assert_cmpuint(show_every_page(snapshot), >=, IBIS_N_KEYWORDS);
}

static void
test_corpus(void) {
  g_autoptr(GPtrArray) paths = test_corpus_files(".ibs");
  if (!paths)
    return;
  g_assert_cmpuint(paths->len, >, 0);
  for (guint i = 0; i < paths->len; i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(IbisSnapshot) snapshot = ibis_open_file(paths->pdata[i], NULL, NULL, NULL, &error);
    g_assert_no_error(error);
    g_test_message("%s: %u pages", (char *)paths->pdata[i], show_every_page(snapshot));
  }
}

int
main(int argc, char **argv) {
  stage_init(&argc, &argv);
  g_test_add_func("/every-page/every-keyword", test_every_keyword);
  g_test_add_func("/every-page/truncated", test_truncated);
  g_test_add_func("/every-page/awkward-text", test_awkward_text);
  g_test_add_func("/every-page/bare-keywords", test_bare_keywords);
  g_test_add_func("/every-page/corpus", test_corpus);
  return g_test_run();
}
