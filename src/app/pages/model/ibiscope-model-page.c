#include "app/pages/model/ibiscope-model-page.h"

#include <glib/gi18n.h>

#include "analysis/model-figures.h"
#include "app/dialogs/tooltip.h"
#include "app/pages/ami/algorithmic-page.h"
#include "app/pages/base/focus.h"
#include "app/pages/base/ibiscope-wrap-box.h"
#include "app/pages/form/extraction.h"
#include "app/pages/form/form-fields.h"
#include "app/pages/form/form-users.h"
#include "app/pages/model/ibiscope-spice-panel.h"
#include "app/pages/model/spice-export.h"
#include "app/plot/ibiscope-thumbnail.h"
#include "format/label.h"
#include "plot/views/table-figure.h"

#define TILE_GAP 8
#define TILE_WIDTH 150
#define TILE_PLOT_HEIGHT 110
#define MAX_TILES 48
#define FIGURE_DIGITS 3

struct _IbiscopeModelPage {
  IbiscopePage parent_instance;

  GtkBox *holder;
  IbiscopeViews *views;
  GtkWidget *overview;
  GtkBox *figures;
  GtkBox *curves;

  IbiscopeSpiceBench *bench; /* both are NULL unless the bench is open */
  GtkWidget *panel;
};

G_DEFINE_FINAL_TYPE(IbiscopeModelPage, ibiscope_model_page, IBISCOPE_TYPE_PAGE)

/* A [Composite Current] or a switch's table means little without what it stands under. */
static char *
curve_text(IbisPlace place) {
  g_autofree char *label = ibis_node_label(place.node);
  if (!place.node->parent->parent)
    return g_steal_pointer(&label);
  g_autofree char *parent = ibis_node_label(place.node->parent);
  return g_strdup_printf("%s\n%s", label, parent);
}

static GtkWidget *
tile_new(IbiscopePage *page, IbisPlace place) {
  g_autofree char *text = curve_text(place);
  g_autoptr(IbisFigure) figure = ibis_table_figure(ibiscope_page_get_snapshot(page), place.node);
  GtkWidget *thumbnail = ibiscope_thumbnail_new(figure);
  gtk_widget_set_size_request(thumbnail, -1, TILE_PLOT_HEIGHT);
  gtk_widget_set_vexpand(thumbnail, TRUE);
  g_autofree char *title = g_strndup(text, strcspn(text, "\n"));
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", title, "ellipsize",
                                            PANGO_ELLIPSIZE_END, NULL));
  gtk_box_append(GTK_BOX(box), thumbnail);

  GtkWidget *tile = g_object_new(GTK_TYPE_BUTTON, "child", box, "vexpand", FALSE, NULL);
  ibiscope_set_tooltip(tile, text);
  gtk_widget_set_css_classes(tile, (const char *[]){"card", "curve", NULL});
  gtk_accessible_update_property(GTK_ACCESSIBLE(tile), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
  ibiscope_link_attach(tile, place);
  ibiscope_thumbnail_offer_menu(IBISCOPE_THUMBNAIL(thumbnail), tile);
  ibiscope_page_anchor(page, tile, (IbiscopeAnchor){place.node, IBISCOPE_ANCHOR_WHOLE});
  return tile;
}

/* Takes the tiles that it adds from @n_left. Tables beyond that get a link. */
static void
add_curves(IbiscopeForm *form, const IbisNode *model, guint *n_left) {
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  for (IbisPlace place = {model, -1}; place.node; place.node = ibis_node_walk(place.node, model))
    if (ibis_table_has_figure(place.node))
      g_array_append_val(places, place);

  if (places->len == 0)
    ibiscope_form_add_remark(form, _("This model has no tables to plot."), (IbiscopeAnchor){0});
  GtkWidget *tiles = ibiscope_wrap_box_new(TILE_GAP, TILE_GAP, TILE_WIDTH);
  gtk_box_append(form->box, tiles);
  guint n_tiles = MIN(places->len, *n_left);
  *n_left -= n_tiles;
  for (guint i = 0; i < n_tiles; i++)
    gtk_widget_set_parent(tile_new(form->page, g_array_index(places, IbisPlace, i)), tiles);
  if (places->len > n_tiles)
    ibiscope_form_add_links(form, NULL, g_array_remove_range(places, 0, n_tiles), curve_text,
                            MAX_TILES);
}

static void
add_submodel_curves(IbiscopeForm *form, const IbisNode *list, guint *n_left) {
  for (guint row = 0; row < MIN(list->n_rows, MAX_TILES); row++) {
    IbisText name = ibis_node_cell(list, row, IBIS_ADD_SUBMODEL_NAME);
    const IbisNode *submodel =
      ibis_snapshot_find(ibiscope_page_get_snapshot(form->page), IBIS_KW_SUBMODEL, name);
    if (!submodel)
      continue;
    /* Translators: a submodel's name, and then its mode as the file has it, such as Non-Driving. */
    g_autofree char *title =
      g_strdup_printf(_("Submodel %s (%s)"), IBIS_SHOW(name),
                      IBIS_SHOW(ibis_node_cell(list, row, IBIS_ADD_SUBMODEL_MODE)));
    ibiscope_form_add_heading(form, title);
    add_curves(form, submodel, n_left);
  }
}

static void
show_curves(IbiscopeModelPage *self, const IbisNode *model) {
  IbiscopeForm form = ibiscope_form_start(IBISCOPE_PAGE(self), self->curves);
  guint n_left = MAX_TILES;
  ibiscope_form_add_heading(&form, _("Curves"));
  add_curves(&form, model, &n_left);
  const IbisNode *submodels = ibis_node_child(model, IBIS_KW_ADD_SUBMODEL);
  if (submodels)
    add_submodel_curves(&form, submodels, &n_left);
}

static gboolean
has_own_sheet(const IbisNode *child) {
  return child->n_params > 0 && child->keyword->body == IBIS_BODY_NONE;
}

static gboolean
is_shown(const IbisNode *child) {
  return has_own_sheet(child) || ibis_table_has_figure(child);
}

static gboolean
is_word(const IbisParam *param) {
  return param->field && param->field->type == IBIS_VALUE_WORD;
}

static gboolean
has_corners(const IbisParam *param) {
  return param->field && param->field->type == IBIS_VALUE_CORNERS;
}

static gboolean
is_other(const IbisParam *param) {
  return !is_word(param) && !has_corners(param);
}

static void
add_params(IbiscopeForm *form, const IbisNode *model, gboolean (*wanted)(const IbisParam *param)) {
  for (guint i = 0; i < MIN(model->n_params, IBISCOPE_MAX_ENTRIES); i++)
    if (wanted(&model->params[i]))
      ibiscope_form_add_param(form, model, &model->params[i]);
}

static void
add_key_figures(IbiscopeForm *form, const IbisNode *model) {
  g_autoptr(GArray) figures = ibis_model_key_figures(ibiscope_page_get_snapshot(form->page), model);
  ibiscope_form_group(form, IBISCOPE_GROUP_SHEET, _("Key Figures"));
  for (guint i = 0; i < figures->len; i++) {
    const IbisKeyFigure *figure = &g_array_index(figures, IbisKeyFigure, i);
    IbiscopeEntry entry = {
      .name = figure->label, .name_tooltip = figure->method, .tooltip = figure->method};
    IbisNumberText texts[IBIS_N_CORNERS];
    IBIS_FOR_EACH_CORNER (corner) {
      texts[corner] = ibis_number_show(figure->values[corner], figure->unit, FIGURE_DIGITS);
      entry.values[corner] = isnan(figure->values[corner]) ? "NA" : texts[corner].string;
    }
    ibiscope_form_add(form, &entry);
  }
}

static void
close_bench(IbiscopeModelPage *self) {
  if (!self->panel)
    return;
  gboolean had_focus = ibiscope_focus_within(self->panel) != NULL;
  ibiscope_spice_bench_get_sight(self->bench)->is_open = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self->views), TRUE);
  if (had_focus && !gtk_widget_child_focus(GTK_WIDGET(self->figures), GTK_DIR_TAB_FORWARD))
    gtk_widget_child_focus(GTK_WIDGET(self->views), GTK_DIR_TAB_FORWARD);
  gtk_box_remove(self->holder, g_steal_pointer(&self->panel));
  gtk_widget_remove_css_class(GTK_WIDGET(self), "bench");
  g_clear_object(&self->bench);
}

static void
open_bench(IbiscopeModelPage *self, IbiscopeSpiceBench *bench) {
  ibiscope_spice_bench_get_sight(bench)->is_open = TRUE;
  self->bench = g_object_ref(bench);
  self->panel = ibiscope_spice_panel_new(bench);
  g_signal_connect_swapped(self->panel, "left", G_CALLBACK(close_bench), self);
  gtk_widget_add_css_class(GTK_WIDGET(self), "bench");
  gtk_box_append(self->holder, self->panel);
  gtk_widget_set_visible(GTK_WIDGET(self->views), FALSE);
}

static gboolean
can_simulate(IbiscopePage *page) {
  const IbisNode *model = ibiscope_page_get_node(page);
  return ibis_node_is(model, IBIS_KW_MODEL) &&
         ibiscope_spice_first_kind(ibiscope_page_get_snapshot(page), model) < IBIS_N_BENCHES;
}

/* A bench that was left open is open again when the user comes back to its model. */
static void
show_bench(IbiscopeModelPage *self) {
  IbiscopePage *page = IBISCOPE_PAGE(self);
  IbiscopeSpiceBench *bench =
    ibiscope_spice_bench_find(ibiscope_page_get_document(page), ibiscope_page_get_node(page));
  if (bench && !(ibiscope_spice_bench_get_sight(bench)->is_open && can_simulate(page)))
    bench = NULL;
  if (bench == self->bench)
    return;
  close_bench(self);
  if (bench)
    open_bench(self, bench);
}

static void
on_simulate(IbiscopePage *page) {
  IbiscopeModelPage *self = IBISCOPE_MODEL_PAGE(page);
  if (!ibiscope_page_commit(page) || self->panel || !can_simulate(page))
    return;
  open_bench(
    self, ibiscope_spice_bench_for(ibiscope_page_get_document(page), ibiscope_page_get_node(page)));
  ibiscope_spice_panel_begin(IBISCOPE_SPICE_PANEL(self->panel));
}

static void
on_export(IbiscopePage *page) {
  if (ibiscope_page_commit(page))
    ibiscope_offer_spice_export(page);
}

static void
add_command(IbiscopePage *page, GtkBox *box, const char *label, void (*run)(IbiscopePage *page)) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "hexpand", TRUE, NULL);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(run), page);
  gtk_box_append(box, button);
}

static void
add_spice_commands(const IbiscopeForm *form, const IbisNode *model) {
  if (!ibis_node_is(model, IBIS_KW_MODEL))
    return;
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, TILE_GAP);
  gtk_widget_add_css_class(box, "model-commands");
  if (can_simulate(form->page))
    add_command(form->page, GTK_BOX(box), _("Simulate"), on_simulate);
  add_command(form->page, GTK_BOX(box), _("Export SPICE Subcircuit…"), on_export);
  gtk_box_append(form->box, box);
}

static void
show_figures(IbiscopeModelPage *self, const IbisNode *model) {
  IbiscopeForm form = ibiscope_form_start(IBISCOPE_PAGE(self), self->figures);
  form.is_narrow = TRUE;
  ibiscope_form_offer_bench(&form, model);
  add_spice_commands(&form, model);
  add_key_figures(&form, model);
  ibiscope_form_group(&form, IBISCOPE_GROUP_SHEET, _("Parameters"));
  ibiscope_form_add_argument(&form, model);
  add_params(&form, model, is_word);
  add_params(&form, model, is_other);
  add_params(&form, model, has_corners);
  ibiscope_form_add_child_values(&form, model);
  ibiscope_form_offer_params(&form, model);
  ibiscope_form_add_extraction(&form);
  ibiscope_form_add_child_links(&form, model, is_shown);
  ibiscope_form_add_stray_rows(&form, model);

  if (!ibiscope_form_add_users(&form, model))
    ibiscope_form_add_remark(&form, _("Nothing in this file uses this model."),
                             (IbiscopeAnchor){0});

  IBIS_FOR_EACH_CHILD (child, model) {
    if (!has_own_sheet(child))
      continue;
    ibiscope_form_group(&form, IBISCOPE_GROUP_SHEET, child->keyword->name);
    ibiscope_form_add_params(&form, child);
  }
}

static void
ibiscope_model_page_show_node(IbiscopePage *page) {
  show_figures(IBISCOPE_MODEL_PAGE(page), ibiscope_page_get_node(page));
  show_curves(IBISCOPE_MODEL_PAGE(page), ibiscope_page_get_node(page));
  ibiscope_page_show_views(page, IBISCOPE_MODEL_PAGE(page)->views);
  show_bench(IBISCOPE_MODEL_PAGE(page));
}

static void
ibiscope_model_page_reveal(IbiscopePage *page, IbiscopeSpot spot) {
  IbiscopeModelPage *self = IBISCOPE_MODEL_PAGE(page);
  if (spot.param || spot.part || spot.view || spot.row >= 0)
    close_bench(self);
  if (self->panel)
    gtk_widget_child_focus(self->panel, GTK_DIR_TAB_FORWARD);
  else
    IBISCOPE_PAGE_CLASS(ibiscope_model_page_parent_class)->reveal(page, spot);
}

static void
ibiscope_model_page_dispose(GObject *object) {
  g_clear_object(&IBISCOPE_MODEL_PAGE(object)->bench);
  G_OBJECT_CLASS(ibiscope_model_page_parent_class)->dispose(object);
}

static void
ibiscope_model_page_class_init(IbiscopeModelPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_model_page_dispose;
  IBISCOPE_PAGE_CLASS(klass)->reveal = ibiscope_model_page_reveal;
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_model_page_show_node;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("model/ibiscope-model-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeModelPage, holder);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeModelPage, figures);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeModelPage, curves);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeModelPage, views);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeModelPage, overview);
}

static void
ibiscope_model_page_init(IbiscopeModelPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_views_set_overview(self->views, self->overview);
}
