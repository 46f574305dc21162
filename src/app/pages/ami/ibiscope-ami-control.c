#include "app/pages/ami/ibiscope-ami-control.h"

#include <glib/gi18n.h>

#include "analysis/ami-values.h"

#define SHOWN_KEY "ibiscope-shown"
#define NUMBER_CHARS 7
#define TEXT_CHARS 22
#define MIN_LABEL_CHARS 4
#define SLIDER_WIDTH 80
#define STEPS_IN_PAGE 10

struct _IbiscopeAmiControl {
  GtkBox parent_instance;

  const IbisAmiEntry *parameter;
  gboolean is_showing;
  gboolean has_typed;

  /* Those that the parameter does not need are NULL. */
  GtkWidget *label;
  GtkWidget *toggle;
  GtkWidget *choices;
  GtkWidget *slider;
  GtkWidget *entry;
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiControl, ibiscope_ami_control, GTK_TYPE_BOX)

static void
set_name(GtkWidget *widget, const char *name) {
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
ibiscope_ami_entry_show(GtkWidget *entry, const char *text) {
  g_object_set_data_full(G_OBJECT(entry), SHOWN_KEY, g_strdup(text), g_free);
  if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(entry))))
    gtk_editable_set_text(GTK_EDITABLE(entry), text);
  /* A number that is cut short reads as another number. */
  int wanted = (int)MIN(strlen(text) + 1, TEXT_CHARS);
  if (wanted > gtk_editable_get_max_width_chars(GTK_EDITABLE(entry)))
    gtk_editable_set_max_width_chars(GTK_EDITABLE(entry), wanted);
}

static gboolean
on_entry_key(GtkWidget *entry, guint key) {
  const char *shown = g_object_get_data(G_OBJECT(entry), SHOWN_KEY);
  if (key != GDK_KEY_Escape || !shown)
    return GDK_EVENT_PROPAGATE;
  gtk_editable_set_text(GTK_EDITABLE(entry), shown);
  g_signal_emit_by_name(entry, "activate");
  return GDK_EVENT_STOP;
}

/* The focus also leaves a form that is being taken down, whose settings may be gone. */
static void
on_entry_left(GtkWidget *entry) {
  if (gtk_widget_get_mapped(entry))
    g_signal_emit_by_name(entry, "activate");
}

GtkWidget *
ibiscope_ami_entry_new(const char *name) {
  GtkWidget *entry =
    g_object_new(GTK_TYPE_ENTRY, "width-chars", NUMBER_CHARS, "max-width-chars", NUMBER_CHARS + 2,
                 "enable-undo", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkEventController *focus = gtk_event_controller_focus_new();
  set_name(entry, name);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_entry_key), entry);
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_entry_left), entry);
  gtk_widget_add_controller(entry, keys);
  gtk_widget_add_controller(entry, focus);
  return entry;
}

static void
choose(IbiscopeAmiControl *self, const char *value) {
  if (!self->is_showing)
    g_signal_emit_by_name(self, "chosen", value);
}

static void
on_activated(IbiscopeAmiControl *self) {
  if (!self->has_typed)
    return;
  g_autofree char *typed = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry)));
  choose(self, self->parameter->type == IBIS_AMI_TYPE_STRING ? typed : g_strstrip(typed));
}

gboolean
ibiscope_ami_control_commit(IbiscopeAmiControl *self) {
  on_activated(self);
  return !self->has_typed;
}

static void
on_typed(IbiscopeAmiControl *self) {
  self->has_typed = TRUE;
}

static void
on_toggled(IbiscopeAmiControl *self) {
  choose(self, gtk_switch_get_active(GTK_SWITCH(self->toggle)) ? "True" : "False");
}

static void
on_slid(IbiscopeAmiControl *self) {
  choose(
    self,
    ibis_ami_slider_stop(self->parameter, gtk_range_get_value(GTK_RANGE(self->slider))).string);
}

static void
on_selected(IbiscopeAmiControl *self) {
  guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->choices));
  if (index >= self->parameter->n_values)
    return;
  g_autofree char *value = ibis_text_to_utf8(self->parameter->values[index].text);
  choose(self, value);
}

static gboolean
has_choices(const IbisAmiEntry *parameter) {
  if (parameter->format == IBIS_AMI_FORMAT_CORNER)
    return parameter->n_values == IBIS_AMI_N_CORNERS;
  return parameter->format == IBIS_AMI_FORMAT_LIST && parameter->n_values > 0 &&
         (parameter->type != IBIS_AMI_TYPE_BOOLEAN || ibis_ami_list_tip(parameter, 0).length > 0);
}

static char *
choice_text(const IbisAmiEntry *parameter, guint index) {
  IbisText value = parameter->values[index].text;
  IbisText tip = parameter->format == IBIS_AMI_FORMAT_CORNER
                   ? ibis_text(ibis_ami_corner_name(index))
                   : ibis_ami_list_tip(parameter, index);
  if (tip.length == 0 || ibis_text_equal(tip, value))
    return ibis_text_to_utf8(value);
  return g_strdup_printf("%s (%s)", IBIS_SHOW(tip), IBIS_SHOW(value));
}

static gboolean
is_choice(const IbisAmiEntry *parameter, guint index, const char *value) {
  if (index >= parameter->n_values || !value)
    return FALSE;
  g_autofree char *choice = ibis_text_to_utf8(parameter->values[index].text);
  if (parameter->type == IBIS_AMI_TYPE_BOOLEAN)
    return ibis_text_is(ibis_text(choice), value);
  return g_str_equal(choice, value) ||
         (ibis_ami_type_is_number(parameter->type) &&
          ibis_ami_number(ibis_text(choice)) == ibis_ami_number(ibis_text(value)));
}

static guint
find_choice(const IbisAmiEntry *parameter, const char *value) {
  for (guint i = 0; i < parameter->n_values; i++)
    if (is_choice(parameter, i, value))
      return i;
  return GTK_INVALID_LIST_POSITION;
}

/* A value that is none of the choices, as a wrong Default is, stands after them. */
static void
show_choice(IbiscopeAmiControl *self, const char *value) {
  GtkDropDown *choices = GTK_DROP_DOWN(self->choices);
  if (is_choice(self->parameter, gtk_drop_down_get_selected(choices), value))
    return;
  GtkStringList *texts = GTK_STRING_LIST(gtk_drop_down_get_model(choices));
  guint count = self->parameter->n_values;
  guint index = find_choice(self->parameter, value);
  if (index >= count && !gtk_string_list_get_string(texts, count))
    gtk_string_list_append(texts, value ? value : "");
  gtk_drop_down_set_selected(choices, MIN(index, count));
}

static void
show_label(IbiscopeAmiControl *self, const char *value) {
  guint index = self->parameter->format == IBIS_AMI_FORMAT_LIST
                  ? find_choice(self->parameter, value)
                  : GTK_INVALID_LIST_POSITION;
  g_autofree char *text = index == GTK_INVALID_LIST_POSITION ? g_strdup(value ? value : "—")
                                                             : choice_text(self->parameter, index);
  gtk_label_set_text(GTK_LABEL(self->label), text);
}

void
ibiscope_ami_control_show(IbiscopeAmiControl *self, const char *value) {
  double number = ibis_ami_number(ibis_text(value ? value : ""));
  self->is_showing = TRUE;
  if (self->label)
    show_label(self, value);
  if (self->toggle)
    gtk_switch_set_active(GTK_SWITCH(self->toggle), ibis_text_is(ibis_text(value), "True"));
  if (self->choices)
    show_choice(self, value);
  if (self->slider && !isnan(number))
    gtk_range_set_value(GTK_RANGE(self->slider), number);
  if (self->entry)
    ibiscope_ami_entry_show(self->entry, value ? value : "");
  self->is_showing = FALSE;
  self->has_typed = FALSE;
}

void
ibiscope_ami_control_show_refused(IbiscopeAmiControl *self, const char *value) {
  if (!self->has_typed)
    ibiscope_ami_control_show(self, value);
}

static GtkWidget *
add(IbiscopeAmiControl *self, GtkWidget *widget, const char *signal, GCallback callback) {
  gtk_widget_set_valign(widget, GTK_ALIGN_CENTER);
  g_signal_connect_object(widget, signal, callback, self, G_CONNECT_SWAPPED);
  gtk_box_append(GTK_BOX(self), widget);
  return widget;
}

/* The button's label may shrink, while the list shows each choice in full. */
static GtkWidget *
choices_new(const IbisAmiEntry *parameter) {
  GtkStringList *texts = gtk_string_list_new(NULL);
  for (guint i = 0; i < parameter->n_values; i++)
    gtk_string_list_take(texts, choice_text(parameter, i));
  GtkWidget *choices = gtk_drop_down_new(G_LIST_MODEL(texts), NULL);
  g_autoptr(GtkListItemFactory) in_button = gtk_builder_list_item_factory_new_from_resource(
    NULL, "/org/ibiscope/Ibiscope/pages/ami/ami-choice.ui");
  gtk_drop_down_set_list_factory(GTK_DROP_DOWN(choices),
                                 gtk_drop_down_get_factory(GTK_DROP_DOWN(choices)));
  gtk_drop_down_set_factory(GTK_DROP_DOWN(choices), in_button);
  return choices;
}

/* The wheel scrolls the form. It must not change each slider that passes below the pointer. */
static void
ignore_wheel(GtkWidget *widget) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
      gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
  }
}

static GtkWidget *
slider_new(const IbisAmiEntry *parameter, double step) {
  IbisAmiBounds bounds = {0};
  ibis_ami_bounds(parameter, &bounds);
  GtkWidget *slider =
    gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, gtk_adjustment_new(bounds.min, bounds.min, bounds.max,
                                                                 step, STEPS_IN_PAGE * step, 0));
  gtk_range_set_round_digits(GTK_RANGE(slider), -1);
  gtk_scale_set_has_origin(GTK_SCALE(slider), bounds.min >= 0);
  gtk_widget_set_size_request(slider, SLIDER_WIDTH, -1);
  ignore_wheel(slider);
  return slider;
}

static void
add_entry(IbiscopeAmiControl *self, const char *name) {
  double step = ibis_ami_slider_step(self->parameter);
  if (step > 0) {
    self->slider =
      add(self, slider_new(self->parameter, step), "value-changed", G_CALLBACK(on_slid));
    set_name(self->slider, name);
  }
  self->entry = add(self, ibiscope_ami_entry_new(name), "changed", G_CALLBACK(on_typed));
  g_signal_connect_object(self->entry, "activate", G_CALLBACK(on_activated), self,
                          G_CONNECT_SWAPPED);
  if (!ibis_ami_type_is_number(self->parameter->type) || ibis_ami_n_columns(self->parameter) > 0)
    gtk_editable_set_max_width_chars(GTK_EDITABLE(self->entry), TEXT_CHARS);
}

static void
ibiscope_ami_control_class_init(IbiscopeAmiControlClass *klass) {
  g_signal_new("chosen", IBISCOPE_TYPE_AMI_CONTROL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
ibiscope_ami_control_init(IbiscopeAmiControl *self) {
}

IbiscopeAmiControl *
ibiscope_ami_control_new(const IbisAmiEntry *parameter) {
  IbiscopeAmiControl *self = g_object_new(IBISCOPE_TYPE_AMI_CONTROL, NULL);
  g_autofree char *name = ibis_ami_path(parameter);
  self->parameter = parameter;
  if (!ibis_ami_is_input(parameter)) {
    self->label =
      g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 1.0,
                   "width-chars", MIN_LABEL_CHARS, "max-width-chars", TEXT_CHARS, NULL);
    gtk_box_append(GTK_BOX(self), self->label);
  } else if (has_choices(parameter)) {
    self->choices = add(self, choices_new(parameter), "notify::selected", G_CALLBACK(on_selected));
    set_name(self->choices, name);
  } else if (parameter->type == IBIS_AMI_TYPE_BOOLEAN && ibis_ami_n_columns(parameter) == 0) {
    self->toggle = add(self, gtk_switch_new(), "notify::active", G_CALLBACK(on_toggled));
    set_name(self->toggle, name);
  } else {
    add_entry(self, name);
  }
  return self;
}
