#include "app/pages/connector/ibiscope-size-chooser.h"

#include <glib/gi18n.h>

#include "app/pages/base/page-private.h"

struct _IbiscopeSizeChooser {
  GtkBox parent_instance;

  GtkSpinButton *rows;
  GtkSpinButton *columns;
  gboolean is_being_set;
};

G_DEFINE_FINAL_TYPE(IbiscopeSizeChooser, ibiscope_size_chooser, GTK_TYPE_BOX)

/* Setting a spin button replaces what is being typed in it, so only a change is passed on. */
static void
set_spin(GtkSpinButton *spin, guint min, guint max, guint value) {
  GtkAdjustment *adjustment = gtk_spin_button_get_adjustment(spin);
  if (gtk_adjustment_get_lower(adjustment) != min || gtk_adjustment_get_upper(adjustment) != max ||
      gtk_adjustment_get_value(adjustment) != value)
    gtk_adjustment_configure(adjustment, value, min, max, 1, 10, 0);
  g_autofree char *tooltip = g_strdup_printf(_("From %u to %u"), min, max);
  g_autofree char *widest = g_strdup_printf("%u", max);
  gtk_editable_set_width_chars(GTK_EDITABLE(spin), (int)strlen(widest) + 1);
  gtk_widget_set_tooltip_text(GTK_WIDGET(spin), tooltip);
  gtk_widget_set_sensitive(GTK_WIDGET(spin), min < max);
}

void
ibiscope_size_chooser_set(IbiscopeSizeChooser *self, IbisConnectorSizes sizes, IbisFieldSize size) {
  g_return_if_fail(IBISCOPE_IS_SIZE_CHOOSER(self));
  self->is_being_set = TRUE;
  set_spin(self->rows, sizes.min.n_rows, sizes.max.n_rows, size.n_rows);
  set_spin(self->columns, sizes.min.n_columns, sizes.max.n_columns, size.n_columns);
  self->is_being_set = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self), sizes.min.n_rows < sizes.max.n_rows ||
                                             sizes.min.n_columns < sizes.max.n_columns);
}

IbisFieldSize
ibiscope_size_chooser_get(IbiscopeSizeChooser *self) {
  return (IbisFieldSize){(guint)gtk_spin_button_get_value(self->rows),
                         (guint)gtk_spin_button_get_value(self->columns)};
}

static void
on_value_changed(IbiscopeSizeChooser *self) {
  if (!self->is_being_set)
    g_signal_emit_by_name(self, "chosen");
}

static void
ibiscope_size_chooser_class_init(IbiscopeSizeChooserClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  g_signal_new("chosen", IBISCOPE_TYPE_SIZE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-size-chooser"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSizeChooser, rows);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeSizeChooser, columns);
  gtk_widget_class_bind_template_callback(widget_class, on_value_changed);
}

static void
ibiscope_size_chooser_init(IbiscopeSizeChooser *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
