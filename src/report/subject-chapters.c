#include <glib/gi18n.h>

#include "analysis/model-figures.h"
#include "format/label.h"
#include "format/model.h"
#include "plot/views/views.h"
#include "report/chapters.h"

/* Beyond it a report would be too large to open or to send. */
#define MOST_PLOTTED_MODELS 200

/* Of each row, the first view that applies is drawn. A model with no edges has room for what it
 * does as a load. */
static const char *const plotted_views[][4] = {
  {"combined", "iv"}, {"vt", "ramp", "impedance", "leakage"},
  {"current"},        {"isso"},
  {"pulse"},          {"series"},
  {"on-resistance"},  {"frequency"},
  {"schedule"},
};

static const IbisTableColumn overview_columns[] = {{N_("Name"), 38},
                                                   {N_("Type"), 18},
                                                   {N_("Level"), 8, TRUE},
                                                   {N_("Items failed"), 14, TRUE},
                                                   {N_("Errors"), 10, TRUE},
                                                   {N_("Warnings"), 12, TRUE},
                                                   {NULL}};
static const IbisTableColumn figure_columns[] = {
  {N_("Key figure"), 46}, {"typ", 18, TRUE}, {"min", 18, TRUE}, {"max", 18, TRUE}, {NULL}};
static const IbisTableColumn method_columns[] = {
  {N_("Key figure"), 28}, {N_("How it is found"), 72}, {NULL}};

typedef struct {
  const IbisQualitySubject *subject; /* NULL for a submodel */
  guint n_findings[IBIS_N_SEVERITIES];
} Standing;

typedef struct {
  IbisContent *content;
  const IbisSnapshot *snapshot;
  GCancellable *cancellable;
  GHashTable *standings; /* from a top-level node */
  GPtrArray *methods;    /* the static sentences that have been given */
  IbisBlock *method_table;
  guint n_plotted;
} Chapters;

static gboolean
is_component_or_selector(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_COMPONENT) || ibis_node_is(node, IBIS_KW_MODEL_SELECTOR);
}

static gboolean
is_model(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_MODEL) || ibis_node_is(node, IBIS_KW_SUBMODEL);
}

static char *
section_anchor(const IbisSnapshot *snapshot, const IbisNode *root) {
  return g_strdup_printf("line-%u", ibis_snapshot_node_line(snapshot, root));
}

void
ibis_add_place_cell(IbisBlock *table, const IbisSnapshot *snapshot, const IbisNode *node) {
  if (!node) {
    ibis_block_add_cell(table, IBIS_TONE_DIM, NULL, "%s", _("The file"));
    return;
  }
  const IbisNode *root = ibis_node_root(node);
  gboolean has_section =
    ibis_quality_applies(snapshot) && (is_model(root) || is_component_or_selector(root));
  g_autofree char *anchor = has_section ? section_anchor(snapshot, root) : NULL;
  g_autofree char *name = ibis_node_label(root);
  ibis_block_add_cell(table, IBIS_TONE_PLAIN, anchor, "%s", IBIS_SHOW(ibis_text(name)));
}

static Standing *
standing_of(const Chapters *chapters, const IbisNode *root) {
  Standing *standing = g_hash_table_lookup(chapters->standings, root);
  if (!standing) {
    standing = g_new0(Standing, 1);
    g_hash_table_insert(chapters->standings, (gpointer)root, standing);
  }
  return standing;
}

static void
gather_standings(const Chapters *chapters, const IbisQuality *quality) {
  guint count = 0;
  const IbisQualitySubject *subjects = ibis_quality_subjects(quality, &count);
  for (guint i = 0; i < count; i++)
    standing_of(chapters, subjects[i].node)->subject = &subjects[i];
  const IbisFinding *findings = ibis_report_findings(ibis_quality_report(quality), &count);
  for (guint i = 0; i < count; i++) {
    if (findings[i].node)
      standing_of(chapters, ibis_node_root(findings[i].node))->n_findings[findings[i].severity]++;
  }
}

static IbisText
type_of(const IbisNode *root) {
  IbisText type = is_model(root) ? ibis_model_type(root) : ibis_text(NULL);
  return type.length > 0 ? type : ibis_node_keyword_name(root);
}

static void
add_overview_row(const Chapters *chapters, IbisBlock *table, const IbisNode *root) {
  const Standing *standing = standing_of(chapters, root);
  const IbisQualitySubject *subject = standing->subject;
  ibis_add_place_cell(table, chapters->snapshot, root);
  ibis_block_add_cell(table, IBIS_TONE_PLAIN, NULL, "%s", IBIS_SHOW(type_of(root)));
  if (subject)
    ibis_block_add_cell(table, IBIS_TONE_PLAIN, NULL, "%u", subject->level);
  else
    ibis_block_add_count(table, IBIS_TONE_DIM, 0);
  ibis_block_add_count(table, IBIS_TONE_BAD, subject ? subject->counts[IBIS_VERDICT_FAIL] : 0);
  ibis_block_add_count(table, IBIS_TONE_BAD, standing->n_findings[IBIS_SEVERITY_ERROR]);
  ibis_block_add_count(table, IBIS_TONE_WARNING, standing->n_findings[IBIS_SEVERITY_WARNING]);
}

static void
explain_once(const Chapters *chapters, const IbisKeyFigure *figure) {
  for (guint i = 0; i < chapters->methods->len; i += 2) {
    if (chapters->methods->pdata[i] == figure->label &&
        chapters->methods->pdata[i + 1] == figure->method)
      return;
  }
  g_ptr_array_add(chapters->methods, (gpointer)figure->label);
  g_ptr_array_add(chapters->methods, (gpointer)figure->method);
  ibis_block_add_cell(chapters->method_table, IBIS_TONE_PLAIN, NULL, "%s", figure->label);
  ibis_block_add_cell(chapters->method_table, IBIS_TONE_DIM, NULL, "%s", figure->method);
}

static void
add_key_figures(const Chapters *chapters, const IbisNode *model) {
  g_autoptr(GArray) figures = ibis_model_key_figures(chapters->snapshot, model);
  IbisBlock *table = ibis_content_add_table(chapters->content, figure_columns, NULL);
  for (guint i = 0; i < figures->len; i++) {
    const IbisKeyFigure *figure = &g_array_index(figures, IbisKeyFigure, i);
    ibis_block_add_cell(table, IBIS_TONE_PLAIN, NULL, "%s", figure->label);
    for (IbisCorner corner = 0; corner < IBIS_N_CORNERS; corner++)
      ibis_block_add_cell(table, isnan(figure->values[corner]) ? IBIS_TONE_DIM : IBIS_TONE_PLAIN,
                          NULL, "%s", IBIS_QUANTITY(figure->values[corner], figure->unit));
    explain_once(chapters, figure);
  }
}

static void
add_plots(Chapters *chapters, const IbisNode *model) {
  if (chapters->n_plotted++ >= MOST_PLOTTED_MODELS) {
    ibis_content_add(chapters->content, IBIS_BLOCK_PARAGRAPH, IBIS_TONE_DIM, NULL,
                     ngettext("Only the first %u model is plotted.",
                              "Only the first %u models are plotted.", MOST_PLOTTED_MODELS),
                     MOST_PLOTTED_MODELS);
    return;
  }
  IbisBlock *plots =
    ibis_content_add(chapters->content, IBIS_BLOCK_PLOTS, IBIS_TONE_PLAIN, NULL, "%s", "");
  for (guint i = 0; i < G_N_ELEMENTS(plotted_views); i++) {
    IbisFigure *figure = NULL;
    for (guint j = 0; !figure && j < G_N_ELEMENTS(plotted_views[i]) && plotted_views[i][j]; j++)
      figure = ibis_named_view_figure(ibis_named_view_find(plotted_views[i][j], NULL),
                                      chapters->snapshot, model, NAN, NULL);
    if (figure)
      g_ptr_array_add(plots->figures, figure);
  }
}

static void
add_introduction(const Chapters *chapters, const IbisNode *root,
                 const IbisQualitySubject *subject) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, _("%s, on line %u."), IBIS_SHOW(type_of(root)),
                  ibis_snapshot_node_line(chapters->snapshot, root));
  guint n_open = subject ? subject->counts[IBIS_VERDICT_REVIEW] : 0;
  if (subject)
    g_string_append_printf(g_string_append_c(text, ' '),
                           _("Its own automatic items allow level %u."), subject->level);
  if (n_open > 0)
    g_string_append_printf(g_string_append_c(text, ' '), _("Items left to review: %u."), n_open);
  ibis_content_add(chapters->content, IBIS_BLOCK_PARAGRAPH, IBIS_TONE_DIM, NULL, "%s", text->str);
}

static void
add_section(Chapters *chapters, const IbisNode *root) {
  const IbisQualitySubject *subject = standing_of(chapters, root)->subject;
  g_autofree char *anchor = section_anchor(chapters->snapshot, root);
  g_autofree char *name = ibis_node_label(root);
  ibis_content_add(chapters->content, IBIS_BLOCK_SECTION, IBIS_TONE_PLAIN, anchor, "%s",
                   IBIS_SHOW(ibis_text(name)));
  add_introduction(chapters, root, subject);
  if (is_model(root))
    add_key_figures(chapters, root);
  if (subject)
    ibis_add_subject_results(chapters->content, subject);
  if (is_model(root))
    add_plots(chapters, root);
}

static void
add_chapter(Chapters *chapters, const char *anchor, const char *title,
            gboolean (*holds)(const IbisNode *root)) {
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(chapters->snapshot, &n_roots);
  IbisBlock *overview = NULL;
  for (guint i = 0; i < n_roots && !g_cancellable_is_cancelled(chapters->cancellable); i++) {
    if (!holds(roots[i]))
      continue;
    if (!overview) {
      ibis_content_add(chapters->content, IBIS_BLOCK_CHAPTER, IBIS_TONE_PLAIN, anchor, "%s", title);
      overview = ibis_content_add_table(chapters->content, overview_columns, NULL);
      chapters->method_table = ibis_content_add_table(chapters->content, method_columns, NULL);
    }
    add_overview_row(chapters, overview, roots[i]);
    add_section(chapters, roots[i]);
  }
}

void
ibis_add_subject_chapters(IbisContent *content, const IbisQuality *quality,
                          GCancellable *cancellable) {
  g_autoptr(GHashTable) standings = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(GPtrArray) methods = g_ptr_array_new();
  Chapters chapters = {content, ibis_report_snapshot(ibis_quality_report(quality)), cancellable,
                       standings, methods};
  gather_standings(&chapters, quality);
  add_chapter(&chapters, "components", _("Components and selectors"), is_component_or_selector);
  add_chapter(&chapters, "models", _("Models"), is_model);
}
