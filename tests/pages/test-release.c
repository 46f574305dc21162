/* Closing a tab frees all that it made. "-m thorough" opens each file 100 times. */
#include "document/storage.h"
#include "format/open.h"
#include "pages/driver.h"
#include "pages/slow-trace.h"

#define THOROUGH_ROUNDS 100
#define PATIENCE_SECONDS 60
#define POLL_MILLISECONDS 10

typedef struct {
  IbiscopeWindow *window;
  const char *name;
} Case;

typedef struct {
  GMutex lock;        /* a worker may be the last to let go */
  GHashTable *living; /* from each thing that is watched to what it is */
} Census;

static void
note_death(gpointer data, GObject *thing) {
  Census *census = data;
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&census->lock);
  g_hash_table_remove(census->living, thing);
}

static gboolean
note_life(Census *census, gpointer thing, const char *name) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&census->lock);
  return g_hash_table_insert(census->living, thing, (gpointer)name);
}

typedef struct {
  Census *census;
  gpointer thing;
  GBytes *bytes; /* may be NULL */
} Watched;

static void
on_freed(gpointer data) {
  g_autofree Watched *watched = data;
  note_death(watched->census, watched->thing);
  g_bytes_unref(watched->bytes);
}

/* A weak reference would tell only of disposal. */
static void
watch_object(Census *census, gpointer object) {
  if (note_life(census, object, G_OBJECT_TYPE_NAME(object)))
    g_object_set_data_full(object, "census", g_memdup2(&(Watched){census, object}, sizeof(Watched)),
                           on_freed);
}

static void
watch_widgets(Census *census, GtkWidget *widget) {
  watch_object(census, widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    watch_widgets(census, child);
}

/* Gives the document text that tells when the last section of the last snapshot has gone. */
static void
watch_text(Census *census, IbiscopeDocument *document) {
  const char *path = ibiscope_document_get_path(document);
  GBytes *bytes = ibis_storage_read(path, NULL, NULL, NULL, NULL);
  note_life(census, bytes, "a snapshot");
  g_autoptr(GBytes) watched =
    g_bytes_new_with_free_func(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), on_freed,
                               g_memdup2(&(Watched){census, bytes, bytes}, sizeof(Watched)));
  g_autoptr(IbisSnapshot) snapshot = ibis_open_bytes(watched, path, NULL, NULL);
  ibiscope_document_reload(document, snapshot);
}

static char *
list_living(Census *census) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&census->lock);
  g_autoptr(GList) names = g_hash_table_get_values(census->living);
  g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
  GString *list = g_string_new(NULL);
  for (const GList *name = names; name; name = name->next)
    if (g_hash_table_add(listed, name->data))
      g_string_append_printf(list, "%s ", (const char *)name->data);
  return g_string_free(list, FALSE);
}

static void
assert_all_die(Census *census) {
  gint64 deadline = g_get_monotonic_time() + PATIENCE_SECONDS * G_TIME_SPAN_SECOND;
  g_autofree char *living = list_living(census);
  while (*living && g_get_monotonic_time() < deadline) {
    driver_rest(POLL_MILLISECONDS);
    g_free(living);
    living = list_living(census);
  }
  g_assert_cmpstr(living, ==, "");
}

static void
use_everything(IbiscopeWindow *window, Census *census) {
  GtkWidget *tab = GTK_WIDGET(ibiscope_window_get_tab(window));
  g_autoptr(GPtrArray) nodes = driver_distinct_nodes(driver_snapshot(window));
  g_autoptr(GHashTable) drawn = g_hash_table_new(NULL, NULL);
  driver_settle(window);
  for (guint i = 0; i < nodes->len; i++) {
    ibiscope_window_go_to_line(window,
                               ibis_snapshot_node_line(driver_snapshot(window), nodes->pdata[i]));
    GtkWidget *page = stage_find(tab, IBISCOPE_TYPE_PAGE, NULL);
    if (g_hash_table_add(drawn, G_OBJECT_GET_CLASS(page)))
      stage_wait_for_frame(GTK_WINDOW(window));
    watch_widgets(census, page);
  }
  driver_act(window, "toggle-source");
  stage_wait_for_frame(GTK_WINDOW(window));
  driver_act(window, "toggle-source");
}

static void
test_closing(gconstpointer data) {
  const Case *test = data;
  g_autofree char *path =
    g_test_build_filename(G_TEST_DIST, "..", "data", "examples", test->name, NULL);
  guint n_rounds = g_test_thorough() ? THOROUGH_ROUNDS : 1;
  Census census = {.living = g_hash_table_new(NULL, NULL)};

  /* The round after those closes the tab while its first check is still to arrive. */
  for (guint round = 0; round <= n_rounds; round++) {
    IbiscopeDocument *document = ibiscope_editor_get_document(driver_open(test->window, path));
    watch_object(&census, document);
    watch_object(&census, ibiscope_document_get_findings(document));
    watch_text(&census, document);
    if (round < n_rounds)
      use_everything(test->window, &census);
    watch_widgets(&census, GTK_WIDGET(ibiscope_window_get_tab(test->window)));
    driver_act(test->window, "close-tab");
    assert_all_die(&census);
  }

  g_autoptr(GFile) file = g_file_new_for_path(path);
  ibiscope_window_open(test->window, file);
  watch_widgets(&census, GTK_WIDGET(ibiscope_window_get_tab(test->window)));
  driver_act(test->window, "close-tab");
  assert_all_die(&census);
  g_hash_table_unref(census.living);
}

int
main(int argc, char **argv) {
  static const char *const names[] = {"example.ibs", "package.pkg", "board.ebd", "connector.icm",
                                      "serdes_rx.ami"};
  char *home = driver_make_home();
  g_test_init(&argc, &argv, NULL);
  IbiscopeWindow *window = driver_start();
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autofree char *test_path = g_strconcat("/release/", names[i], NULL);
    g_test_add_data_func_full(test_path, g_memdup2(&(Case){window, names[i]}, sizeof(Case)),
                              test_closing, g_free);
  }
  int status = g_test_run();
  driver_end(window);
  driver_remove_home(home);
  return status;
}
