#include "app/pages/ami/ibiscope-ami-row.h"

#include <glib/gi18n.h>

#include "analysis/ami-values.h"
#include "app/pages/ami/ibiscope-ami-control.h"
#include "app/pages/ami/ibiscope-ami-table.h"
#include "app/pages/base/focus.h"
#include "app/pages/form/link.h"

struct _IbiscopeAmiRow {
  GtkBox parent_instance;

  GtkBox *line;
  GtkLabel *name;
  GtkWidget *reset;
  GtkLabel *refusal;
  GtkLabel *description;
  GtkLabel *summary;
  GtkLabel *findings;

  IbiscopeAmiControl *control; /* one of these two is NULL */
  IbiscopeAmiTable *table;
  const IbisAmiEntry *parameter;
  IbisAmiSettings *settings;
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiRow, ibiscope_ami_row, GTK_TYPE_BOX)

static void
show_text(GtkLabel *label, const char *text) {
  if (!g_str_equal(gtk_label_get_text(label), text ? text : ""))
    gtk_label_set_text(label, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

static GtkWidget *
editor_of(IbiscopeAmiRow *self) {
  return self->table ? GTK_WIDGET(self->table) : GTK_WIDGET(self->control);
}

/* The button keeps its room, so that a slider does not shift under the pointer. */
static void
offer_reset(IbiscopeAmiRow *self, gboolean is_offered) {
  gtk_widget_set_sensitive(self->reset, is_offered);
  gtk_widget_set_child_visible(self->reset, is_offered);
}

static void
show_refusal(IbiscopeAmiRow *self, const char *reason) {
  gboolean is_changed = ibis_ami_settings_is_changed(self->settings, self->parameter);
  show_text(self->refusal, reason);
  ibiscope_set_css_class(GTK_WIDGET(self), "refused", reason != NULL);
  ibiscope_set_css_class(GTK_WIDGET(self), "changed", is_changed);
  offer_reset(self, reason || is_changed);
}

void
ibiscope_ami_row_refresh(IbiscopeAmiRow *self) {
  if (self->table) {
    ibiscope_ami_table_show(self->table, self->settings);
  } else {
    g_autofree char *value = ibis_ami_settings_value(self->settings, self->parameter);
    ibiscope_ami_control_show(self->control, value);
  }
  show_refusal(self, NULL);
}

static void
on_chosen(IbiscopeAmiRow *self, const char *value) {
  g_autoptr(GError) error = NULL;
  g_autofree char *before = ibis_ami_settings_value(self->settings, self->parameter);
  if (g_strcmp0(before, value) == 0) {
    ibiscope_ami_row_refresh(self);
    return;
  }
  if (!ibis_ami_settings_set(self->settings, self->parameter, value, &error)) {
    if (self->control)
      ibiscope_ami_control_show_refused(self->control, before);
    show_refusal(self, error->message);
    return;
  }
  /* A value put back by hand follows later edits of the default, as one never touched does. */
  if (!ibis_ami_settings_is_changed(self->settings, self->parameter))
    ibis_ami_settings_reset(self->settings, self->parameter);
  ibiscope_ami_row_refresh(self);
  g_signal_emit_by_name(self, "changed");
}

static void
on_reset(IbiscopeAmiRow *self) {
  ibis_ami_settings_reset(self->settings, self->parameter);
  gboolean had_focus = ibiscope_focus_within(self->reset) != NULL;
  ibiscope_ami_row_refresh(self);
  if (had_focus)
    gtk_widget_child_focus(editor_of(self), GTK_DIR_TAB_FORWARD);
  g_signal_emit_by_name(self, "changed");
}

gboolean
ibiscope_ami_row_commit(IbiscopeAmiRow *self) {
  if (self->table ? ibiscope_ami_table_commit(self->table)
                  : ibiscope_ami_control_commit(self->control))
    return TRUE;
  if (!ibiscope_focus_within(editor_of(self)))
    gtk_widget_child_focus(editor_of(self),
                           self->table ? GTK_DIR_TAB_FORWARD : GTK_DIR_TAB_BACKWARD);
  ibiscope_scroll_into_view(GTK_WIDGET(self->refusal));
  return FALSE;
}

void
ibiscope_ami_row_show_mark(IbiscopeAmiRow *self, const IbiscopeMark *mark) {
  show_text(self->findings, mark ? mark->messages->str : NULL);
  ibiscope_mark_apply(mark, GTK_WIDGET(self->findings));
}

void
ibiscope_ami_row_retire(IbiscopeAmiRow *self) {
  g_signal_handlers_disconnect_by_data(editor_of(self), self);
}

const IbisAmiEntry *
ibiscope_ami_row_get_parameter(IbiscopeAmiRow *self) {
  return self->parameter;
}

static void
ibiscope_ami_row_class_init(IbiscopeAmiRowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  g_signal_new("changed", IBISCOPE_TYPE_AMI_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name(widget_class, "amirow");
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("ami/ibiscope-ami-row"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiRow, line);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiRow, name);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiRow, reset);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiRow, refusal);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiRow, description);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiRow, summary);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiRow, findings);
  gtk_widget_class_bind_template_callback(widget_class, on_reset);
}

static void
ibiscope_ami_row_init(IbiscopeAmiRow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void
add_editor(IbiscopeAmiRow *self) {
  if (ibiscope_ami_table_suits(self->parameter)) {
    self->table = ibiscope_ami_table_new(self->parameter);
    gtk_box_insert_child_after(GTK_BOX(self), editor_of(self), GTK_WIDGET(self->refusal));
    g_signal_connect_object(self->table, "refused", G_CALLBACK(show_refusal), self,
                            G_CONNECT_SWAPPED);
  } else {
    self->control = ibiscope_ami_control_new(self->parameter);
    gtk_box_insert_child_after(self->line, editor_of(self), GTK_WIDGET(self->name));
  }
  g_signal_connect_object(editor_of(self), "chosen", G_CALLBACK(on_chosen), self,
                          G_CONNECT_SWAPPED);
}

static void
show_name(IbiscopeAmiRow *self, gboolean is_linked) {
  int position = 0;
  g_autofree char *path = ibis_ami_path(self->parameter);
  g_autofree char *reset = g_strdup_printf(_("Reset %s"), path);
  g_autofree char *name = ibis_ami_tap_position(self->parameter, &position)
                            ? g_strdup_printf(_("Tap %d"), position)
                            : ibis_text_to_utf8(self->parameter->name);
  GtkWidget *shown = GTK_WIDGET(self->name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->reset), GTK_ACCESSIBLE_PROPERTY_LABEL, reset,
                                 -1);
  show_text(self->name, is_linked ? NULL : name);
  if (is_linked) {
    shown = ibiscope_link_new(name, (IbisPlace){&self->parameter->node, -1});
    gtk_widget_set_hexpand(shown, TRUE);
    gtk_widget_set_valign(shown, GTK_ALIGN_CENTER);
    gtk_box_prepend(self->line, shown);
  }
  gtk_widget_set_tooltip_text(shown, path);
}

IbiscopeAmiRow *
ibiscope_ami_row_new(const IbisAmiEntry *parameter, IbisAmiSettings *settings, gboolean is_linked) {
  IbiscopeAmiRow *self = g_object_new(IBISCOPE_TYPE_AMI_ROW, NULL);
  g_autofree char *description = ibis_ami_prose(parameter);
  g_autofree char *summary = ibis_ami_summary(parameter);
  self->parameter = parameter;
  self->settings = settings;
  show_name(self, is_linked);
  show_text(self->description, description);
  show_text(self->summary, summary);
  add_editor(self);
  ibiscope_ami_row_refresh(self);
  return self;
}
