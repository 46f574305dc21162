#include "pages/stage.h"

#include "app/pages/page-kinds.h"
#include "support/support.h"

static void
load_style(const char *path) {
  g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
  gtk_css_provider_load_from_resource(provider, path);
  gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                             GTK_STYLE_PROVIDER(provider),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

void
stage_init(int *argc, char ***argv) {
  g_test_init(argc, argv, NULL);
  adw_init();
  g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
  load_style("/org/ibiscope/Ibiscope/grid/style.css");
  load_style("/org/ibiscope/Ibiscope/pages/style.css");
}

GtkWindow *
stage_window_new(void) {
  GtkWindow *window = GTK_WINDOW(gtk_window_new());
  gtk_window_set_decorated(window, FALSE);
  gtk_window_set_default_size(window, STAGE_WIDTH, STAGE_HEIGHT);
  gtk_window_present(window);
  return window;
}

static void
set_flag(gboolean *flag) {
  *flag = TRUE;
}

void
stage_wait_for_frame(GtkWindow *window) {
  while (!gdk_surface_get_mapped(gtk_native_get_surface(GTK_NATIVE(window))))
    g_main_context_iteration(NULL, TRUE);
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
  gboolean painted = FALSE;
  gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(set_flag), &painted);
  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (!painted)
    g_main_context_iteration(NULL, TRUE);
  g_signal_handler_disconnect(clock, handler);
}

void
stage_wait_for_report(IbiscopeDocument *document) {
  IbiscopeFindings *findings = ibiscope_document_get_findings(document);
  while (!ibiscope_findings_get_report(findings) ||
         ibis_report_snapshot(ibiscope_findings_get_report(findings)) !=
           ibiscope_document_get_snapshot(document))
    g_main_context_iteration(NULL, TRUE);
}

void
stage_settle(Stage *stage) {
  stage_wait_for_report(stage->document);
  stage_wait_for_frame(stage->window);
}

static void
on_changed(IbiscopeDocument *document, IbisSnapshot *old, Stage *stage) {
  if (stage->node)
    stage->node =
      ibis_snapshot_counterpart(ibiscope_document_get_snapshot(document), old, stage->node);
  ibiscope_page_update(stage->page, stage->node);
}

static void
on_navigate(Stage *stage, const IbisNode *node, int row) {
  stage->navigated = (IbisPlace){node, row};
}

Stage *
stage_new(const char *text, guint keyword_id) {
  g_autoptr(IbisSnapshot) snapshot = test_parse(text);
  Stage *stage = g_new0(Stage, 1);
  stage->document = ibiscope_document_new(snapshot, NULL, "test.ibs");
  stage->node = keyword_id == IBIS_KW_UNKNOWN ? NULL : test_find(snapshot, keyword_id);
  stage->page = ibiscope_page_new(stage->document, stage->node);
  g_signal_connect(stage->document, "changed", G_CALLBACK(on_changed), stage);
  g_signal_connect_swapped(stage->page, "navigate", G_CALLBACK(on_navigate), stage);
  stage->window = stage_window_new();
  gtk_window_set_child(stage->window, GTK_WIDGET(stage->page));
  stage_settle(stage);
  return stage;
}

void
stage_free(Stage *stage) {
  gtk_window_destroy(stage->window);
  g_object_unref(stage->document);
  g_free(stage);
}

static const char *
shown_text(GtkWidget *widget) {
  if (GTK_IS_LABEL(widget))
    return gtk_label_get_text(GTK_LABEL(widget));
  if (GTK_IS_INSCRIPTION(widget))
    return gtk_inscription_get_text(GTK_INSCRIPTION(widget));
  if (GTK_IS_EDITABLE(widget))
    return gtk_editable_get_text(GTK_EDITABLE(widget));
  return GTK_IS_BUTTON(widget) ? gtk_button_get_label(GTK_BUTTON(widget)) : NULL;
}

GtkWidget *
stage_find(gpointer root, GType type, const char *text) {
  for (GtkWidget *child = gtk_widget_get_first_child(root); child;
       child = gtk_widget_get_next_sibling(child)) {
    if (!gtk_widget_get_mapped(child))
      continue;
    if (g_type_is_a(G_OBJECT_TYPE(child), type) &&
        (!text || g_strcmp0(shown_text(child), text) == 0))
      return child;
    GtkWidget *found = stage_find(child, type, text);
    if (found)
      return found;
  }
  return NULL;
}

gboolean
stage_press(Stage *stage, guint key, GdkModifierType modifiers) {
  gboolean taken = FALSE;
  GtkWidget *widget = gtk_window_get_focus(stage->window);
  /* GtkText's own controller needs a real event. */
  if (GTK_IS_TEXT(widget))
    widget = gtk_widget_get_parent(widget);
  for (; widget && !taken && widget != GTK_WIDGET(stage->page);
       widget = gtk_widget_get_parent(widget)) {
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    for (guint i = 0; !taken && i < g_list_model_get_n_items(controllers); i++) {
      g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
      if (GTK_IS_EVENT_CONTROLLER_KEY(controller))
        g_signal_emit_by_name(controller, "key-pressed", key, 0, modifiers, &taken);
    }
  }
  stage_wait_for_frame(stage->window);
  return taken;
}
