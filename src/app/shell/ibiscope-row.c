#include "app/shell/ibiscope-row.h"

#include "app/shell/severity.h"
#include "app/shell/short-label.h"

struct _IbiscopeRow {
  AdwBin parent_instance;

  GtkTreeExpander *expander;
  GtkImage *icon;
  GtkLabel *title;
  GtkLabel *subtitle;
  GtkLabel *detail;
  GtkWidget *badge;
  GtkImage *badge_icon;
  GtkLabel *badge_count;
  GtkButton *button;
  IbiscopeItem *item;
  char *tooltip;
};

G_DEFINE_FINAL_TYPE(IbiscopeRow, ibiscope_row, ADW_TYPE_BIN)

static void
show_text(GtkLabel *label, const char *text, PangoEllipsizeMode mode) {
  ibiscope_label_show(label, text ? text : "", mode);
  gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

/* A screen reader speaks the list's own row widget, which is the parent. */
static void
name_for_screen_reader(IbiscopeRow *self, const IbiscopeLook *look) {
  GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(self));
  g_autofree char *badge =
    look->badge ? ibiscope_severity_count(look->severity, look->badge) : NULL;
  const char *more = look->subtitle ? look->subtitle : look->detail;
  if (!more)
    more = badge ? badge : "";
  if (parent)
    gtk_accessible_update_property(GTK_ACCESSIBLE(parent), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   look->title, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, more, -1);
}

static void
refresh(IbiscopeRow *self) {
  IbiscopeLook look = {0};
  ibiscope_item_describe(self->item, &look);

  show_text(self->title, look.title, PANGO_ELLIPSIZE_END);
  show_text(self->subtitle, look.subtitle, PANGO_ELLIPSIZE_END);
  show_text(self->detail, look.detail, PANGO_ELLIPSIZE_START);
  if (look.is_heading)
    gtk_widget_add_css_class(GTK_WIDGET(self->title), "heading");
  else
    gtk_widget_remove_css_class(GTK_WIDGET(self->title), "heading");

  gtk_widget_set_visible(GTK_WIDGET(self->icon), look.has_icon);
  if (look.has_icon)
    ibiscope_severity_show(self->icon, look.severity);
  gtk_widget_set_visible(self->badge, look.badge > 0);
  if (look.badge) {
    g_autofree char *count = g_strdup_printf("%u", look.badge);
    gtk_label_set_text(self->badge_count, count);
    ibiscope_severity_show(self->badge_icon, look.severity);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->button), look.button != NULL);
  if (look.button) {
    gtk_button_set_label(self->button, look.button);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), look.button_tooltip);
  }
  name_for_screen_reader(self, &look);

  g_free(self->tooltip);
  self->tooltip = look.tooltip;
  g_free(look.title);
  g_free(look.subtitle);
  g_free(look.detail);
}

/* Offers the title only where it has been cut short. */
static gboolean
query_tooltip(GtkWidget *widget, int x, int y, gboolean from_keyboard, GtkTooltip *tooltip) {
  IbiscopeRow *self = IBISCOPE_ROW(widget);
  if (!self->tooltip && !pango_layout_is_ellipsized(gtk_label_get_layout(self->title)))
    return FALSE;
  gtk_tooltip_set_text(tooltip, self->tooltip ? self->tooltip : gtk_label_get_text(self->title));
  return TRUE;
}

static void
on_button_clicked(IbiscopeRow *self) {
  if (self->item)
    ibiscope_item_press(self->item);
}

static void
forget_item(IbiscopeRow *self) {
  if (self->item)
    g_signal_handlers_disconnect_by_data(self->item, self);
  g_clear_object(&self->item);
  g_clear_pointer(&self->tooltip, g_free);
}

void
ibiscope_row_show(IbiscopeRow *self, GtkTreeListRow *row) {
  forget_item(self);
  gtk_tree_expander_set_list_row(self->expander, row);
  self->item = row ? gtk_tree_list_row_get_item(row) : NULL;
  if (self->item) {
    g_signal_connect_swapped(self->item, "changed", G_CALLBACK(refresh), self);
    refresh(self);
  }
}

GtkTreeListRow *
ibiscope_row_get_list_row(IbiscopeRow *self) {
  return gtk_tree_expander_get_list_row(self->expander);
}

static void
dispose(GObject *object) {
  forget_item(IBISCOPE_ROW(object));
  G_OBJECT_CLASS(ibiscope_row_parent_class)->dispose(object);
}

static void
ibiscope_row_class_init(IbiscopeRowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  widget_class->query_tooltip = query_tooltip;

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-row.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, expander);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, icon);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, title);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, subtitle);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, detail);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, badge);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, badge_icon);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, badge_count);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeRow, button);
  gtk_widget_class_bind_template_callback(widget_class, on_button_clicked);
}

static void
ibiscope_row_init(IbiscopeRow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
