#include "app/pages/base/bench-run.h"

#include <glib/gi18n.h>

void
ibiscope_bench_start_task(GTask *task, GTaskThreadFunc func) {
  GApplication *application = g_application_get_default();
  GCancellable *cancellable = g_task_get_cancellable(task);
  g_application_hold(application);
  g_signal_connect_swapped(task, "notify::completed", G_CALLBACK(g_application_release),
                           application);
  g_signal_connect_object(application, "window-removed", G_CALLBACK(g_cancellable_cancel),
                          cancellable, G_CONNECT_SWAPPED);
  g_signal_connect_object(application, "shutdown", G_CALLBACK(g_cancellable_cancel), cancellable,
                          G_CONNECT_SWAPPED);
  g_task_run_in_thread(task, func);
  g_object_unref(task);
}

void
ibiscope_run_bar_show(const IbiscopeRunBar *bar, double progress) {
  gboolean is_running = progress >= 0;
  gtk_button_set_label(bar->button, is_running ? _("_Cancel") : _("_Run"));
  if (is_running)
    gtk_widget_remove_css_class(GTK_WIDGET(bar->button), "suggested-action");
  else
    gtk_widget_add_css_class(GTK_WIDGET(bar->button), "suggested-action");
  if (progress == 0)
    gtk_progress_bar_pulse(bar->progress);
  else
    gtk_progress_bar_set_fraction(bar->progress, MAX(progress, 0));
  gtk_widget_set_visible(GTK_WIDGET(bar->progress), is_running);
  gtk_widget_set_visible(GTK_WIDGET(bar->status), !is_running);
}

gboolean
ibiscope_spin_button_write_briefly(GtkSpinButton *button) {
  g_autofree char *text = g_strdup_printf("%.10g", gtk_spin_button_get_value(button));
  if (strcmp(text, gtk_editable_get_text(GTK_EDITABLE(button))) != 0)
    gtk_editable_set_text(GTK_EDITABLE(button), text);
  return TRUE;
}

static gboolean
lists(GListModel *list, GStrv names) {
  if (!list || g_list_model_get_n_items(list) != g_strv_length(names))
    return FALSE;
  for (guint i = 0; names[i]; i++)
    if (!g_str_equal(gtk_string_list_get_string(GTK_STRING_LIST(list), i), names[i]))
      return FALSE;
  return TRUE;
}

void
ibiscope_drop_down_offer(GtkDropDown *drop_down, GStrv names, guint chosen) {
  if (!lists(gtk_drop_down_get_model(drop_down), names)) {
    g_autoptr(GtkStringList) list = gtk_string_list_new((const char *const *)names);
    gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
  }
  gtk_drop_down_set_selected(drop_down, chosen);
}
