#include "app/shell/ibiscope-banners.h"

#include <glib/gi18n.h>

#include "app/session/ibiscope-watch.h"
#include "app/shell/saving.h"

struct _IbiscopeBanners {
  GtkBox parent_instance;

  GtkWidget *disk_banner;
  GtkLabel *disk_label;
  GtkWidget *reload_button;
  GtkWidget *draft_banner;
  GtkLabel *draft_label;
  IbiscopeEditor *editor;
  IbiscopeWatch *watch;
  gboolean draft_is_dismissed;
};

G_DEFINE_FINAL_TYPE(IbiscopeBanners, ibiscope_banners, GTK_TYPE_BOX)

static const char *const disk_messages[] = {
  [IBISCOPE_DISK_CHANGED] =
    N_("Another program has changed this file. Saving will ask before it overwrites anything."),
  [IBISCOPE_DISK_INCOMPLETE] =
    N_("The file on disk has changed and looks incomplete, so it has not been reloaded."),
  [IBISCOPE_DISK_MISSING] = N_("This file has been deleted or moved. Save it to keep it."),
};

static void
show_disk_state(IbiscopeBanners *self) {
  IbiscopeDiskState state = ibiscope_watch_get_state(self->watch);
  gtk_widget_set_visible(self->disk_banner, state != IBISCOPE_DISK_SAME);
  gtk_widget_set_visible(self->reload_button, state != IBISCOPE_DISK_MISSING);
  if (state != IBISCOPE_DISK_SAME)
    gtk_label_set_text(self->disk_label, _(disk_messages[state]));
}

/* A value that is still being typed counts as an edit. */
static void
on_replaced(IbiscopeBanners *self, IbisSnapshot *disk) {
  IbiscopeDocument *document = ibiscope_editor_get_document(self->editor);
  if (!ibiscope_editor_commit(self->editor) || ibiscope_document_get_modified(document))
    return;
  ibiscope_document_reload(document, disk);

  GtkWidget *toasts = gtk_widget_get_ancestor(GTK_WIDGET(self), ADW_TYPE_TOAST_OVERLAY);
  if (!toasts || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  AdwToast *toast = adw_toast_new(_("Reloaded after a change by another program"));
  adw_toast_set_timeout(toast, 2);
  adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(toasts), toast);
}

static void
reload(IbiscopeBanners *self) {
  if (ibiscope_editor_commit(self->editor))
    ibiscope_save_async(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))),
                        ibiscope_editor_get_document(self->editor), IBISCOPE_RELOAD, NULL, NULL);
}

static void
dismiss_disk(IbiscopeBanners *self) {
  gtk_widget_set_visible(self->disk_banner, FALSE);
}

static void
show_draft_state(IbiscopeBanners *self, IbiscopeKeeper *keeper) {
  const char *reason = ibiscope_keeper_get_failure(keeper);
  gtk_widget_set_visible(self->draft_banner, reason && !self->draft_is_dismissed);
  if (!reason)
    return;
  /* Translators: %s is a sentence that gives the reason. */
  g_autofree char *text = g_strdup_printf(
    _("No draft of your edits can be kept, so a crash would lose them. %s"), reason);
  gtk_label_set_text(self->draft_label, text);
}

static void
dismiss_draft(IbiscopeBanners *self) {
  self->draft_is_dismissed = TRUE;
  gtk_widget_set_visible(self->draft_banner, FALSE);
}

static void
look(IbiscopeBanners *self) {
  if (self->watch)
    ibiscope_watch_look(self->watch);
}

static void
map(GtkWidget *widget) {
  GTK_WIDGET_CLASS(ibiscope_banners_parent_class)->map(widget);
  g_signal_connect_swapped(gtk_widget_get_root(widget), "notify::is-active", G_CALLBACK(look),
                           widget);
  look(IBISCOPE_BANNERS(widget));
}

static void
unmap(GtkWidget *widget) {
  g_signal_handlers_disconnect_by_data(gtk_widget_get_root(widget), widget);
  GTK_WIDGET_CLASS(ibiscope_banners_parent_class)->unmap(widget);
}

static void
dispose(GObject *object) {
  IbiscopeBanners *self = IBISCOPE_BANNERS(object);
  if (self->watch)
    g_object_run_dispose(G_OBJECT(self->watch));
  g_clear_object(&self->watch);
  G_OBJECT_CLASS(ibiscope_banners_parent_class)->dispose(object);
}

static void
ibiscope_banners_class_init(IbiscopeBannersClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  widget_class->map = map;
  widget_class->unmap = unmap;

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-banners.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBanners, disk_banner);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBanners, disk_label);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBanners, reload_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBanners, draft_banner);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBanners, draft_label);
  gtk_widget_class_bind_template_callback(widget_class, reload);
  gtk_widget_class_bind_template_callback(widget_class, dismiss_disk);
  gtk_widget_class_bind_template_callback(widget_class, dismiss_draft);
}

static void
ibiscope_banners_init(IbiscopeBanners *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
ibiscope_banners_new(IbiscopeEditor *editor, IbiscopeKeeper *keeper) {
  IbiscopeBanners *self = g_object_new(IBISCOPE_TYPE_BANNERS, NULL);
  self->editor = editor;
  self->watch = ibiscope_watch_new(ibiscope_editor_get_document(editor));
  g_signal_connect_swapped(self->watch, "changed", G_CALLBACK(show_disk_state), self);
  g_signal_connect_swapped(self->watch, "replaced", G_CALLBACK(on_replaced), self);
  g_signal_connect_object(keeper, "changed", G_CALLBACK(show_draft_state), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET(self);
}
