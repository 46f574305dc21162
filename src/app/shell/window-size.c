#include "app/shell/window-size.h"

#include "app/dialogs/preferences.h"

#define SIZE_PREFERENCE "window-size"
#define MAXIMIZED_PREFERENCE "window-maximized"

/* The default size follows the user's resizing, but not maximising or tiling. */
static void
on_resized(GtkWindow *window) {
  int width = 0;
  int height = 0;
  gtk_window_get_default_size(window, &width, &height);
  ibiscope_preference_set(SIZE_PREFERENCE, g_variant_new("(ii)", width, height));
}

static void
on_maximized(GtkWindow *window) {
  if (gtk_widget_get_mapped(GTK_WIDGET(window)))
    ibiscope_preference_switch(MAXIMIZED_PREFERENCE, gtk_window_is_maximized(window));
}

/* The size may come from a screen that is no longer there. */
static void
restore_size(GtkWindow *window, GVariant *size) {
  GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(window)));
  GdkRectangle largest = {0};
  for (guint i = 0; i < g_list_model_get_n_items(monitors); i++) {
    g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, i);
    GdkRectangle screen;
    gdk_monitor_get_geometry(monitor, &screen);
    largest.width = MAX(largest.width, screen.width);
    largest.height = MAX(largest.height, screen.height);
  }
  int width = 0;
  int height = 0;
  g_variant_get(size, "(ii)", &width, &height);
  width = MIN(width, largest.width);
  height = MIN(height, largest.height);
  if (width > 0 && height > 0)
    gtk_window_set_default_size(window, width, height);
}

void
ibiscope_window_size_remember(GtkWindow *window) {
  GVariant *size = ibiscope_preference_get(SIZE_PREFERENCE);
  if (size)
    restore_size(window, size);
  if (ibiscope_preference_is_on(MAXIMIZED_PREFERENCE))
    gtk_window_maximize(window);
  g_signal_connect(window, "notify::default-width", G_CALLBACK(on_resized), NULL);
  g_signal_connect(window, "notify::default-height", G_CALLBACK(on_resized), NULL);
  g_signal_connect(window, "notify::maximized", G_CALLBACK(on_maximized), NULL);
}
