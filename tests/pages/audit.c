#include "pages/audit.h"

#include <adwaita.h>

#define MOST_STOPS 300
#define SHORTEST_DESCRIPTION 20

/* GTK has no getter, but a failed comparison gives the real value. */
static char *
text_of(gpointer widget, GtkAccessibleProperty property) {
  char *text = gtk_test_accessible_has_property(widget, property)
                 ? gtk_test_accessible_check_property(widget, property, "")
                 : NULL;
  return text ? text : g_strdup("");
}

char *
audit_name(GtkWidget *widget) {
  GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
  g_autofree char *own = text_of(widget, GTK_ACCESSIBLE_PROPERTY_LABEL);
  GString *name = g_string_new(own);
  if (gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY)) {
    /* It reads "GtkLabel<0x1234>" for each. */
    g_autofree char *labels = gtk_test_accessible_check_relation(
      accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY, gtk_widget_get_root(widget), NULL);
    for (const char *at = labels; at && (at = strstr(at, "<0x")); at++) {
      gpointer label = GSIZE_TO_POINTER(g_ascii_strtoull(at + 1, NULL, 16));
      g_autofree char *text = text_of(label, GTK_ACCESSIBLE_PROPERTY_LABEL);
      g_string_append_printf(name, " %s", text);
    }
  }
  return g_strstrip(g_string_free(name, FALSE));
}

static void
add_fault(GHashTable *faults, GtkWidget *widget, const char *fault) {
  g_autofree char *name = audit_name(widget);
  GString *line = g_string_new(NULL);
  g_string_printf(line, "%s: “%s”", fault, name);
  for (; widget; widget = gtk_widget_get_parent(widget)) {
    const char *id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget));
    g_string_append_printf(line, " < %s", G_OBJECT_TYPE_NAME(widget));
    if (id && *id != '_')
      g_string_append_printf(line, "#%s", id);
    if (g_str_has_prefix(G_OBJECT_TYPE_NAME(widget), "Ibiscope"))
      break;
  }
  g_hash_table_add(faults, g_string_free(line, FALSE));
}

static GtkAccessibleRole
role_of(GtkWidget *widget) {
  return gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(widget));
}

static gboolean
needs_name(GtkWidget *widget) {
  static const GtkAccessibleRole roles[] = {
    GTK_ACCESSIBLE_ROLE_BUTTON,
    GTK_ACCESSIBLE_ROLE_CHECKBOX,
    GTK_ACCESSIBLE_ROLE_COMBO_BOX,
    GTK_ACCESSIBLE_ROLE_GRID,
    GTK_ACCESSIBLE_ROLE_IMG,
    GTK_ACCESSIBLE_ROLE_LINK,
    GTK_ACCESSIBLE_ROLE_LIST,
    GTK_ACCESSIBLE_ROLE_LIST_ITEM,
    GTK_ACCESSIBLE_ROLE_MENU_ITEM,
    GTK_ACCESSIBLE_ROLE_MENU_ITEM_CHECKBOX,
    GTK_ACCESSIBLE_ROLE_MENU_ITEM_RADIO,
    GTK_ACCESSIBLE_ROLE_PROGRESS_BAR,
    GTK_ACCESSIBLE_ROLE_RADIO,
    GTK_ACCESSIBLE_ROLE_SEARCH_BOX,
    GTK_ACCESSIBLE_ROLE_SLIDER,
    GTK_ACCESSIBLE_ROLE_SPIN_BUTTON,
    GTK_ACCESSIBLE_ROLE_SWITCH,
    GTK_ACCESSIBLE_ROLE_TAB,
    GTK_ACCESSIBLE_ROLE_TEXT_BOX,
    GTK_ACCESSIBLE_ROLE_TOOLBAR,
    GTK_ACCESSIBLE_ROLE_TREE_GRID,
  };
  for (guint i = 0; i < G_N_ELEMENTS(roles); i++)
    if (role_of(widget) == roles[i])
      return TRUE;
  return FALSE;
}

static gboolean
has_access_key(GtkWidget *widget) {
  if (GTK_IS_CHECK_BUTTON(widget))
    return gtk_check_button_get_use_underline(GTK_CHECK_BUTTON(widget));
  return GTK_IS_BUTTON(widget) && gtk_button_get_use_underline(GTK_BUTTON(widget));
}

static void
check_name(GtkWidget *widget, GHashTable *faults) {
  g_autofree char *name = audit_name(widget);
  if (!*name || g_str_has_suffix(name, "-symbolic"))
    add_fault(faults, widget, "no name");
  else if (has_access_key(widget) && strchr(name, '_'))
    add_fault(faults, widget, "an access key in the name");
}

static gboolean
shows_text(GtkWidget *widget) {
  if (GTK_IS_LABEL(widget) || GTK_IS_INSCRIPTION(widget))
    return TRUE;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (gtk_widget_get_mapped(child) && shows_text(child))
      return TRUE;
  return FALSE;
}

/* GTK shows the tooltip of the nearest widget that has one. */
static gboolean
has_tooltip(GtkWidget *widget) {
  while (widget && !gtk_widget_get_has_tooltip(widget))
    widget = gtk_widget_get_parent(widget);
  return widget != NULL;
}

static gboolean
needs_tooltip(GtkWidget *widget) {
  if (GTK_IS_LABEL(widget))
    return pango_layout_is_ellipsized(gtk_label_get_layout(GTK_LABEL(widget)));
  GtkWidget *parent = gtk_widget_get_parent(widget);
  return GTK_IS_BUTTON(widget) && !shows_text(widget) && !GTK_IS_SPIN_BUTTON(parent) &&
         !GTK_IS_WINDOW_CONTROLS(parent);
}

/* The pictures that the program draws itself. */
static gboolean
is_diagram(GtkWidget *widget) {
  return role_of(widget) == GTK_ACCESSIBLE_ROLE_IMG && !GTK_IS_IMAGE(widget) &&
         !GTK_IS_PICTURE(widget);
}

static gboolean
lacks_description(GtkWidget *widget) {
  if (!is_diagram(widget))
    return FALSE;
  g_autofree char *description = text_of(widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
  return strlen(description) < SHORTEST_DESCRIPTION;
}

gboolean
audit_is_described(GtkWidget *top) {
  for (GtkWidget *child = gtk_widget_get_first_child(top); child;
       child = gtk_widget_get_next_sibling(child))
    if (gtk_widget_get_mapped(child) && !audit_is_described(child))
      return FALSE;
  return !lacks_description(top);
}

static gboolean
is_hidden(GtkWidget *widget) {
  GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
  if (!gtk_test_accessible_has_state(accessible, GTK_ACCESSIBLE_STATE_HIDDEN))
    return FALSE;
  g_autofree char *other =
    gtk_test_accessible_check_state(accessible, GTK_ACCESSIBLE_STATE_HIDDEN, TRUE);
  return other == NULL;
}

void
audit_words(GtkWidget *top, GHashTable *faults) {
  if (!gtk_widget_get_mapped(top) || is_hidden(top))
    return;
  if (needs_name(top))
    check_name(top, faults);
  if (needs_tooltip(top) && !has_tooltip(top))
    add_fault(faults, top, "no tooltip");
  if (lacks_description(top))
    add_fault(faults, top, "no description");
  for (GtkWidget *child = gtk_widget_get_first_child(top); child;
       child = gtk_widget_get_next_sibling(child))
    audit_words(child, faults);
}

static gboolean
is_unchosen_radio(GtkWidget *widget) {
  return GTK_IS_CHECK_BUTTON(widget) && !gtk_check_button_get_active(GTK_CHECK_BUTTON(widget)) &&
         g_str_equal(gtk_widget_get_css_name(gtk_widget_get_first_child(widget)), "radio");
}

/* The arrow keys move within these, or to them. */
static gboolean
is_one_stop(GtkWidget *widget) {
  return GTK_IS_LIST_BASE(widget) || GTK_IS_LIST_BOX(widget) || GTK_IS_FLOW_BOX(widget) ||
         GTK_IS_SPIN_BUTTON(widget) || ADW_IS_TAB_BAR(widget) || GTK_IS_WINDOW_CONTROLS(widget) ||
         is_unchosen_radio(widget);
}

static void
collect_controls(GtkWidget *widget, GPtrArray *controls) {
  if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget) || is_one_stop(widget))
    return;
  gboolean is_control = GTK_IS_BUTTON(widget) || GTK_IS_TEXT(widget) || GTK_IS_SCALE(widget) ||
                        GTK_IS_SWITCH(widget) || GTK_IS_TEXT_VIEW(widget) ||
                        role_of(widget) == GTK_ACCESSIBLE_ROLE_CHECKBOX ||
                        role_of(widget) == GTK_ACCESSIBLE_ROLE_GRID ||
                        (is_diagram(widget) && gtk_widget_get_focusable(widget));
  if (is_control)
    g_ptr_array_add(controls, g_object_ref(widget));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    collect_controls(child, controls);
}

void
audit_focus(GtkWidget *top, GHashTable *faults) {
  GtkRoot *root = gtk_widget_get_root(top);
  g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) controls = g_ptr_array_new_with_free_func(g_object_unref);
  collect_controls(top, controls);
  GtkWidget *last = NULL;
  gtk_root_set_focus(root, NULL);
  for (guint n_stops = 0; gtk_widget_child_focus(top, GTK_DIR_TAB_FORWARD); n_stops++) {
    GtkWidget *stop = gtk_root_get_focus(root);
    if (n_stops == MOST_STOPS || !stop) {
      add_fault(faults, stop ? stop : top, "Tab does not leave");
      return;
    }
    /* In a window it goes round. */
    if (!g_hash_table_add(reached, stop) && stop != last && GTK_IS_WINDOW(top))
      break;
    last = stop;
    /* An entry speaks for the text within it. */
    check_name(GTK_IS_TEXT(stop) ? gtk_widget_get_parent(stop) : stop, faults);
  }
  gtk_root_set_focus(root, NULL);
  for (guint i = 0; i < controls->len; i++)
    if (gtk_widget_get_mapped(controls->pdata[i]) &&
        !g_hash_table_contains(reached, controls->pdata[i]))
      add_fault(faults, controls->pdata[i], "not reached by Tab");
}
