#include "app/compare/ibiscope-change-view.h"

#include <glib/gi18n.h>

#include "app/compare/excerpt.h"
#include "app/compare/ibiscope-overlay.h"

struct _IbiscopeChangeView {
  AdwBin parent_instance;

  GtkLabel *heading;
  GtkLabel *summary;
  GtkStack *stack;
  IbiscopeOverlay *overlay;
  GtkWidget *old_button;
  GtkWidget *new_button;
  GtkLabel *old_name;
  GtkLabel *new_name;
  GtkLabel *old_text;
  GtkLabel *new_text;
};

G_DEFINE_FINAL_TYPE(IbiscopeChangeView, ibiscope_change_view, ADW_TYPE_BIN)

guint
ibiscope_change_line(const IbisChange *change, IbiscopeSideId side) {
  return side == IBISCOPE_SIDE_OLD ? change->old_line : change->new_line;
}

static gboolean
show_overlay(IbiscopeChangeView *self, const IbisChange *change, const IbiscopeSide *sides) {
  const IbisNode *nodes[IBISCOPE_N_SIDES] = {change->old_place.node, change->new_place.node};
  g_autoptr(IbisComparison) comparison = ibis_comparison_new();
  for (guint side = 0; side < IBISCOPE_N_SIDES; side++) {
    if (!ibis_comparison_accepts(nodes[side]))
      return FALSE;
    ibis_comparison_add(comparison, sides[side].snapshot, nodes[side], IBIS_CORNER_NONE,
                        sides[side].name);
  }
  if (ibis_comparison_n_topics(comparison) == 0)
    return FALSE;
  ibiscope_overlay_show(self->overlay, comparison, 0);
  return TRUE;
}

static void
show_side(const IbiscopeSide *side, guint line, GtkWidget *button, GtkLabel *name, GtkLabel *text) {
  g_autofree char *tooltip = g_strdup_printf(_("Go to line %u of %s"), line, side->name);
  gtk_widget_set_visible(button, side->can_be_visited && line > 0);
  gtk_widget_set_tooltip_text(button, tooltip);
  gtk_label_set_text(name, side->name);
  if (line > 0) {
    gtk_widget_set_css_classes(GTK_WIDGET(text), (const char *[]){"monospace", NULL});
    ibiscope_excerpt_show(text, side->snapshot, line);
  } else {
    gtk_widget_set_css_classes(GTK_WIDGET(text), (const char *[]){"dim-label", NULL});
    gtk_label_set_attributes(text, NULL);
    gtk_label_set_text(text, _("Not in this file"));
  }
}

void
ibiscope_change_view_show(IbiscopeChangeView *self, const IbisChange *change,
                          const IbiscopeSide sides[IBISCOPE_N_SIDES]) {
  gtk_label_set_text(self->heading, change->where);
  gtk_label_set_text(self->summary, change->summary);
  show_side(&sides[IBISCOPE_SIDE_OLD], change->old_line, self->old_button, self->old_name,
            self->old_text);
  show_side(&sides[IBISCOPE_SIDE_NEW], change->new_line, self->new_button, self->new_name,
            self->new_text);
  gboolean is_drawn = change->subject == IBIS_CHANGE_OF_CURVE && show_overlay(self, change, sides);
  gtk_stack_set_visible_child_name(self->stack, is_drawn ? "overlay" : "lines");
}

static void
ibiscope_change_view_class_init(IbiscopeChangeViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  g_type_ensure(IBISCOPE_TYPE_OVERLAY);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/compare/ibiscope-change-view.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, heading);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, summary);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, overlay);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, old_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, new_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, old_name);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, new_name);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, old_text);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeChangeView, new_text);
}

static void
ibiscope_change_view_init(IbiscopeChangeView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
