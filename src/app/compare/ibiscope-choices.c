#include "app/compare/ibiscope-choices.h"

#define ITEM_TYPE (ibiscope_choice_item_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeChoiceItem, ibiscope_choice_item, IBISCOPE, CHOICE_ITEM, GObject)

struct _IbiscopeChoiceItem {
  GObject parent_instance;

  char *title;
  char *subtitle;
  char *detail;
  const char *icon_name; /* interned */
  char *key;
  char *folded; /* the searched text, once it has been searched */
  guint id;
};

struct _IbiscopeChoices {
  AdwBin parent_instance;

  GtkStack *stack;
  GtkListView *view;
  GtkSingleSelection *selection;
  GListStore *shown;
  GPtrArray *all;
  GPtrArray *coming;
  GStrv words;
  gboolean is_filling;
};

enum {
  SIGNAL_SELECTED,
  SIGNAL_ACTIVATED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeChoiceItem, ibiscope_choice_item, G_TYPE_OBJECT)
G_DEFINE_FINAL_TYPE(IbiscopeChoices, ibiscope_choices, ADW_TYPE_BIN)

static void
finalize_item(GObject *object) {
  IbiscopeChoiceItem *item = IBISCOPE_CHOICE_ITEM(object);
  g_free(item->title);
  g_free(item->subtitle);
  g_free(item->detail);
  g_free(item->key);
  g_free(item->folded);
  G_OBJECT_CLASS(ibiscope_choice_item_parent_class)->finalize(object);
}

static void
ibiscope_choice_item_class_init(IbiscopeChoiceItemClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize_item;
}

static void
ibiscope_choice_item_init(IbiscopeChoiceItem *self) {
}

static void
on_setup(IbiscopeChoices *self, GtkListItem *slot) {
  g_autoptr(GtkBuilder) builder =
    gtk_builder_new_from_resource("/org/ibiscope/Ibiscope/compare/choice-row.ui");
  gtk_list_item_set_child(slot, GTK_WIDGET(gtk_builder_get_object(builder, "row")));
}

static void
show_text(GtkWidget *label, const char *text) {
  gtk_label_set_text(GTK_LABEL(label), text ? text : "");
  gtk_widget_set_visible(label, text != NULL);
}

static void
on_bind(IbiscopeChoices *self, GtkListItem *slot) {
  const IbiscopeChoiceItem *item = gtk_list_item_get_item(slot);
  GtkWidget *row = gtk_list_item_get_child(slot);
  GtkWidget *icon = gtk_widget_get_first_child(row);
  GtkWidget *texts = gtk_widget_get_next_sibling(icon);
  gtk_image_set_from_icon_name(GTK_IMAGE(icon), item->icon_name);
  gtk_widget_set_visible(icon, item->icon_name != NULL);
  show_text(gtk_widget_get_first_child(texts), item->title);
  show_text(gtk_widget_get_last_child(texts), item->subtitle);
  show_text(gtk_widget_get_last_child(row), item->detail);

  /* A screen reader speaks the list's own row widget, which is the parent. */
  const char *more = item->subtitle ? item->subtitle : item->detail;
  gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(row)),
                                 GTK_ACCESSIBLE_PROPERTY_LABEL, item->title,
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, more ? more : "", -1);
}

static void
on_selection_changed(IbiscopeChoices *self) {
  if (!self->is_filling)
    g_signal_emit(self, signals[SIGNAL_SELECTED], 0);
}

static void
on_activate(IbiscopeChoices *self, guint position) {
  gtk_single_selection_set_selected(self->selection, position);
  g_signal_emit(self, signals[SIGNAL_ACTIVATED], 0);
}

static void
scroll_to_selection(IbiscopeChoices *self) {
  guint position = gtk_single_selection_get_selected(self->selection);
  if (position != GTK_INVALID_LIST_POSITION)
    gtk_widget_activate_action(GTK_WIDGET(self->view), "list.scroll-to-item", "u", position);
}

/* Scrolling lands in the right place only once the rows have been laid out. */
static gboolean
scroll_when_laid_out(GtkWidget *widget, GdkFrameClock *clock, gpointer user_data) {
  IbiscopeChoices *self = IBISCOPE_CHOICES(widget);
  if (gtk_widget_get_height(GTK_WIDGET(self->view)) == 0)
    return gtk_widget_get_mapped(GTK_WIDGET(self->view));
  scroll_to_selection(self);
  return G_SOURCE_REMOVE;
}

static gboolean
grab_focus(GtkWidget *widget) {
  IbiscopeChoices *self = IBISCOPE_CHOICES(widget);
  GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->view));
  for (; row; row = gtk_widget_get_next_sibling(row))
    if (gtk_widget_get_state_flags(row) & GTK_STATE_FLAG_SELECTED)
      return gtk_widget_grab_focus(row);
  return FALSE;
}

/* The list is one stop for Tab, however many rows it has. */
static gboolean
focus(GtkWidget *widget, GtkDirectionType direction) {
  if (!gtk_widget_get_focus_child(widget))
    return grab_focus(widget);
  if (direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD)
    return FALSE;
  return GTK_WIDGET_CLASS(ibiscope_choices_parent_class)->focus(widget, direction);
}

static gboolean
matches(IbiscopeChoiceItem *item, GStrv words) {
  for (; words && *words; words++) {
    if (!item->folded) {
      g_autofree char *text = g_strjoin(" ", item->title, item->subtitle, NULL);
      item->folded = g_utf8_casefold(text, -1);
    }
    if (!strstr(item->folded, *words))
      return FALSE;
  }
  return TRUE;
}

static void
show_matches(IbiscopeChoices *self, const char *key) {
  g_autoptr(GPtrArray) items = g_ptr_array_new();
  guint position = 0;
  for (guint i = 0; i < self->all->len; i++) {
    IbiscopeChoiceItem *item = self->all->pdata[i];
    if (!matches(item, self->words))
      continue;
    if (g_strcmp0(item->key, key) == 0)
      position = items->len;
    g_ptr_array_add(items, item);
  }

  gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
  self->is_filling = TRUE;
  g_list_store_splice(self->shown, 0, g_list_model_get_n_items(G_LIST_MODEL(self->shown)),
                      items->pdata, items->len);
  gtk_single_selection_set_selected(self->selection, position);
  self->is_filling = FALSE;
  gtk_stack_set_visible_child_name(self->stack, items->len || !self->all->len ? "rows" : "none");
  if (had_focus)
    grab_focus(GTK_WIDGET(self));
  gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_when_laid_out, NULL, NULL);
  on_selection_changed(self);
}

void
ibiscope_choices_add(IbiscopeChoices *self, const IbiscopeChoice *choice) {
  IbiscopeChoiceItem *item = g_object_new(ITEM_TYPE, NULL);
  item->title = g_strdup(choice->title);
  item->subtitle = g_strdup(choice->subtitle);
  item->detail = g_strdup(choice->detail);
  item->icon_name = g_intern_string(choice->icon_name);
  item->key = g_strdup(choice->key ? choice->key : choice->title);
  item->id = choice->id;
  g_ptr_array_add(self->coming, item);
}

void
ibiscope_choices_fill(IbiscopeChoices *self) {
  const IbiscopeChoiceItem *selected = gtk_single_selection_get_selected_item(self->selection);
  g_autofree char *key = selected ? g_strdup(selected->key) : NULL;
  g_ptr_array_unref(self->all);
  self->all = self->coming;
  self->coming = g_ptr_array_new_with_free_func(g_object_unref);
  show_matches(self, key);
}

void
ibiscope_choices_search(IbiscopeChoices *self, const char *query) {
  g_autofree char *folded = g_utf8_casefold(query, -1);
  g_strfreev(self->words);
  self->words = g_strsplit(folded, " ", -1);
  show_matches(self, NULL);
}

guint
ibiscope_choices_get_selected(IbiscopeChoices *self) {
  const IbiscopeChoiceItem *selected = gtk_single_selection_get_selected_item(self->selection);
  return selected ? selected->id : IBISCOPE_NO_CHOICE;
}

void
ibiscope_choices_set_label(IbiscopeChoices *self, const char *label) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                 -1);
}

void
ibiscope_choices_activate_on_single_click(IbiscopeChoices *self) {
  gtk_list_view_set_single_click_activate(self->view, TRUE);
}

static void
finalize(GObject *object) {
  IbiscopeChoices *self = IBISCOPE_CHOICES(object);
  g_object_unref(self->shown);
  g_ptr_array_unref(self->all);
  g_ptr_array_unref(self->coming);
  g_strfreev(self->words);
  G_OBJECT_CLASS(ibiscope_choices_parent_class)->finalize(object);
}

static void
ibiscope_choices_class_init(IbiscopeChoicesClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = finalize;
  widget_class->grab_focus = grab_focus;
  widget_class->focus = focus;

  const char *const names[N_SIGNALS] = {"selected", "activated"};
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], IBISCOPE_TYPE_CHOICES, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/compare/ibiscope-choices.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChoices, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChoices, view);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChoices, selection);
  gtk_widget_class_bind_template_callback(widget_class, on_setup);
  gtk_widget_class_bind_template_callback(widget_class, on_bind);
  gtk_widget_class_bind_template_callback(widget_class, on_activate);
  gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);
}

static void
ibiscope_choices_init(IbiscopeChoices *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->all = g_ptr_array_new_with_free_func(g_object_unref);
  self->coming = g_ptr_array_new_with_free_func(g_object_unref);
  self->shown = g_list_store_new(ITEM_TYPE);
  gtk_single_selection_set_model(self->selection, G_LIST_MODEL(self->shown));
}
