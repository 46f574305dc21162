#include "app/compare/ibiscope-comparison-tab.h"

#include <glib/gi18n.h>

#include "app/compare/ibiscope-choices.h"
#include "app/compare/ibiscope-overlay.h"
#include "app/compare/ibiscope-source-chooser.h"
#include "app/compare/ibiscope-source-row.h"
#include "app/dialogs/divider.h"
#include "app/dialogs/tab-order.h"

struct _IbiscopeComparisonTab {
  IbiscopeCompareTab parent_instance;

  GtkMenuButton *add_button;
  IbiscopeSourceChooser *chooser;
  GtkListBox *source_list;
  GtkWidget *topic_group;
  IbiscopeChoices *topics;
  GtkStack *stack;
  GtkLabel *heading;
  IbiscopeOverlay *overlay;
  char *title;
  IbiscopeSources *sources;
  IbisComparison *comparison;
};

G_DEFINE_FINAL_TYPE(IbiscopeComparisonTab, ibiscope_comparison_tab, IBISCOPE_TYPE_COMPARE_TAB)

static void
on_topic_selected(IbiscopeComparisonTab *self) {
  guint topic = ibiscope_choices_get_selected(self->topics);
  if (topic == IBISCOPE_NO_CHOICE) {
    gboolean is_empty = ibiscope_sources_count(self->sources) == 0;
    gtk_stack_set_visible_child_name(self->stack, is_empty ? "empty" : "no-curves");
    return;
  }
  gtk_label_set_text(self->heading, ibis_comparison_topic_title(self->comparison, topic));
  ibiscope_overlay_show(self->overlay, self->comparison, topic);
  gtk_stack_set_visible_child_name(self->stack, "overlay");
}

static void
on_topic_activated(IbiscopeComparisonTab *self) {
  gtk_widget_child_focus(GTK_WIDGET(self->overlay), GTK_DIR_TAB_FORWARD);
}

static void
on_source_activated(IbiscopeComparisonTab *self, GtkListBoxRow *row) {
  ibiscope_comparison_tab_go_to_source(self, (guint)gtk_list_box_row_get_index(row));
}

static void
drop_rows_from(IbiscopeComparisonTab *self, int first) {
  GtkListBoxRow *row = NULL;
  while ((row = gtk_list_box_get_row_at_index(self->source_list, first))) {
    if (gtk_widget_get_focus_child(GTK_WIDGET(self->source_list)) == GTK_WIDGET(row))
      gtk_widget_grab_focus(
        first > 0 ? GTK_WIDGET(gtk_list_box_get_row_at_index(self->source_list, first - 1))
                  : GTK_WIDGET(self->add_button));
    gtk_list_box_remove(self->source_list, GTK_WIDGET(row));
  }
}

/* Rows are reused, so that the focus and an open menu stay where they are. */
static void
show_sources(IbiscopeComparisonTab *self) {
  int count = (int)ibiscope_sources_count(self->sources);
  drop_rows_from(self, count);
  for (int i = 0; i < count; i++) {
    if (!gtk_list_box_get_row_at_index(self->source_list, i))
      gtk_list_box_append(self->source_list, ibiscope_source_row_new((guint)i));
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->source_list, i);
    ibiscope_source_row_show(IBISCOPE_SOURCE_ROW(row), self->sources);
  }
}

static void
offer_topic(IbiscopeComparisonTab *self, guint topic) {
  guint n_sources = ibiscope_sources_count(self->sources);
  guint n_sharing = 0;
  for (guint source = 0; source < n_sources; source++)
    n_sharing += ibis_comparison_topic_has_source(self->comparison, topic, source) ? 1 : 0;
  /* Translators: how many of the sources have a curve. */
  g_autofree char *share = g_strdup_printf(_("%u of %u"), n_sharing, n_sources);
  IbiscopeChoice choice = {
    .title = ibis_comparison_topic_title(self->comparison, topic),
    .detail = n_sharing < n_sources ? share : NULL,
    .id = topic,
  };
  ibiscope_choices_add(self->topics, &choice);
}

static void
refresh(IbiscopeCompareTab *tab) {
  IbiscopeComparisonTab *self = IBISCOPE_COMPARISON_TAB(tab);
  g_clear_pointer(&self->comparison, ibis_comparison_free);
  self->comparison = ibiscope_sources_compare(self->sources);
  show_sources(self);

  guint n_topics = ibis_comparison_n_topics(self->comparison);
  for (guint topic = 0; topic < n_topics; topic++)
    offer_topic(self, topic);
  gtk_widget_set_visible(self->topic_group, n_topics > 0);
  ibiscope_choices_fill(self->topics);
}

static char *
dup_title(IbiscopeCompareTab *tab) {
  return g_strdup(IBISCOPE_COMPARISON_TAB(tab)->title);
}

static char *
dup_subtitle(IbiscopeCompareTab *tab) {
  guint count = ibiscope_sources_count(IBISCOPE_COMPARISON_TAB(tab)->sources);
  return count ? g_strdup_printf(ngettext("%u source", "%u sources", count), count) : g_strdup("");
}

static gboolean
grab_focus(GtkWidget *widget) {
  IbiscopeComparisonTab *self = IBISCOPE_COMPARISON_TAB(widget);
  return gtk_widget_grab_focus(GTK_WIDGET(self->topics)) ||
         gtk_widget_grab_focus(GTK_WIDGET(self->add_button));
}

IbiscopeSources *
ibiscope_comparison_tab_get_sources(IbiscopeComparisonTab *self) {
  return self->sources;
}

void
ibiscope_comparison_tab_choose(IbiscopeComparisonTab *self) {
  gtk_menu_button_popup(self->add_button);
}

void
ibiscope_comparison_tab_go_to_source(IbiscopeComparisonTab *self, guint index) {
  const IbiscopeSource *source = ibiscope_sources_get(self->sources, index);
  if (source)
    ibiscope_compare_tab_go_to(IBISCOPE_COMPARE_TAB(self), source->revision, source->snapshot,
                               ibis_snapshot_node_line(source->snapshot, source->node));
}

static void
finalize(GObject *object) {
  IbiscopeComparisonTab *self = IBISCOPE_COMPARISON_TAB(object);
  g_clear_pointer(&self->comparison, ibis_comparison_free);
  g_object_unref(self->sources);
  g_free(self->title);
  G_OBJECT_CLASS(ibiscope_comparison_tab_parent_class)->finalize(object);
}

static void
ibiscope_comparison_tab_class_init(IbiscopeComparisonTabClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IbiscopeCompareTabClass *tab_class = IBISCOPE_COMPARE_TAB_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = finalize;
  widget_class->grab_focus = grab_focus;
  widget_class->focus = ibiscope_focus_each_part;
  tab_class->refresh = refresh;
  tab_class->dup_title = dup_title;
  tab_class->dup_subtitle = dup_subtitle;

  g_type_ensure(IBISCOPE_TYPE_CHOICES);
  g_type_ensure(IBISCOPE_TYPE_OVERLAY);
  g_type_ensure(IBISCOPE_TYPE_SOURCE_CHOOSER);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/compare/ibiscope-comparison-tab.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComparisonTab, add_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComparisonTab, chooser);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComparisonTab, source_list);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComparisonTab, topic_group);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComparisonTab, topics);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComparisonTab, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComparisonTab, heading);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComparisonTab, overlay);
  gtk_widget_class_bind_template_callback(widget_class, on_topic_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_topic_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_source_activated);
}

static void
ibiscope_comparison_tab_init(IbiscopeComparisonTab *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_dividers_remember(GTK_WIDGET(self));
  ibiscope_choices_set_label(self->topics, _("Curves"));
}

IbiscopeComparisonTab *
ibiscope_comparison_tab_new(IbiscopeSources *sources, const char *title) {
  IbiscopeComparisonTab *self = g_object_new(IBISCOPE_TYPE_COMPARISON_TAB, NULL);
  self->sources = g_object_ref(sources);
  self->title = g_strdup(title);
  ibiscope_source_chooser_set_sources(self->chooser, sources);
  g_signal_connect_object(sources, "changed", G_CALLBACK(ibiscope_compare_tab_invalidate), self,
                          G_CONNECT_SWAPPED);
  ibiscope_compare_tab_invalidate(IBISCOPE_COMPARE_TAB(self));
  return self;
}
