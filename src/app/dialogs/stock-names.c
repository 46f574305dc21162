#include "app/dialogs/stock-names.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* libadwaita keeps the type of a tab private. */
static GtkWidget *
tab_of(GtkWidget *widget) {
  GType type = g_type_from_name("AdwTab");
  return type ? gtk_widget_get_ancestor(widget, type) : NULL;
}

static void
name_after(GtkWidget *widget, GtkWidget *other) {
  gtk_accessible_update_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY, other,
                                 NULL, -1);
}

/* The name would be "_Save Save": the button's raw label, and then the label that it shows. */
static void
drop_raw_label(GtkWidget *button) {
  gtk_accessible_reset_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL);
}

/* Calls @handler now and at each @signal, however often the widget is realized. */
static void
follow(GtkWidget *widget, const char *signal, void (*handler)(GtkWidget *widget)) {
  g_signal_handlers_disconnect_by_func(widget, handler, NULL);
  g_signal_connect(widget, signal, G_CALLBACK(handler), NULL);
  handler(widget);
}

static void
mend_button(GtkWidget *button) {
  if (gtk_button_get_use_underline(GTK_BUTTON(button)) && gtk_button_get_label(GTK_BUTTON(button)))
    follow(button, "notify::label", drop_raw_label);
  else if (g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(button)), "close_btn") == 0)
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Close Tab"), -1);
}

static void
mend_check_button(GtkWidget *button) {
  GtkCheckButton *check = GTK_CHECK_BUTTON(button);
  if (!gtk_check_button_get_use_underline(check) || !gtk_check_button_get_label(check))
    return;
  name_after(button, gtk_widget_get_last_child(button));
  follow(button, "notify::label", drop_raw_label);
}

static void
describe_choice(GtkWidget *drop_down) {
  gpointer item = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(drop_down));
  gtk_accessible_update_property(
    GTK_ACCESSIBLE(gtk_widget_get_first_child(drop_down)), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
    GTK_IS_STRING_OBJECT(item) ? gtk_string_object_get_string(item) : "", -1);
}

/* The focus goes to a button within it. */
static void
mend_drop_down(GtkWidget *drop_down) {
  name_after(gtk_widget_get_first_child(drop_down), drop_down);
  follow(drop_down, "notify::selected-item", describe_choice);
}

/* A list or a search entry within a drop-down, or the list within a column view. */
static void
mend_part(GtkWidget *part) {
  GtkWidget *owner = gtk_widget_get_parent(part);
  if (!GTK_IS_COLUMN_VIEW(owner))
    owner = gtk_widget_get_ancestor(part, GTK_TYPE_DROP_DOWN);
  if (owner)
    name_after(part, owner);
}

static gboolean
is_row(GtkWidget *widget) {
  return GTK_IS_LIST_BOX_ROW(widget) || GTK_IS_LIST_VIEW(gtk_widget_get_parent(widget));
}

/* It names the tab that it is in, or the row that holds nothing else but a drop-down's tick. */
static void
mend_label(GtkWidget *label) {
  GtkWidget *tab = tab_of(label);
  GtkWidget *holder = gtk_widget_get_parent(label);
  if (GTK_IS_BOX(holder) && gtk_widget_get_ancestor(label, GTK_TYPE_DROP_DOWN))
    holder = gtk_widget_get_parent(holder);
  if (tab)
    name_after(gtk_widget_get_parent(tab), label);
  else if (is_row(holder))
    name_after(holder, label);
}

/* The icon of an entry or a tab, and the tick in a drop-down's list, would be read as "GtkImage".
 */
static void
mend_image(GtkWidget *image) {
  if (GTK_IS_ENTRY(gtk_widget_get_parent(image)) || tab_of(image) ||
      gtk_widget_get_ancestor(image, GTK_TYPE_DROP_DOWN))
    gtk_accessible_update_state(GTK_ACCESSIBLE(image), GTK_ACCESSIBLE_STATE_HIDDEN, TRUE, -1);
}

static gboolean
on_realize(GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data) {
  static const struct {
    GType (*type)(void);
    void (*mend)(GtkWidget *widget);
  } kinds[] = {
    {gtk_label_get_type, mend_label},
    {gtk_button_get_type, mend_button},
    {gtk_check_button_get_type, mend_check_button},
    {gtk_image_get_type, mend_image},
    {gtk_drop_down_get_type, mend_drop_down},
    {gtk_list_view_get_type, mend_part},
    {gtk_search_entry_get_type, mend_part},
  };
  GtkWidget *widget = g_value_get_object(values);
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, kinds[i].type()))
      kinds[i].mend(widget);
  return TRUE;
}

void
ibiscope_stock_names_install(void) {
  g_autoptr(GTypeClass) widget_class = g_type_class_ref(GTK_TYPE_WIDGET);
  g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, on_realize, NULL,
                             NULL);
}
