/* The file as a whole: its quality, its header, what it holds, and its notes and legal text. */
#include <glib/gi18n.h>

#include "app/pages/connector/connector-form.h"
#include "app/pages/general/general-pages.h"
#include "app/pages/general/ibiscope-quality-card.h"

#define FIRST_LINKS 16
#define MAX_TEXT_BYTES 12000
#define MAX_TEXTS 24
#define MAX_INLINE_BYTES 200

struct _IbiscopeFilePage {
  IbiscopePage parent_instance;

  IbiscopeQualityCard *quality;
  GtkBox *form;
};

G_DEFINE_FINAL_TYPE(IbiscopeFilePage, ibiscope_file_page, IBISCOPE_TYPE_PAGE)

/* The last takes all that the others do not. */
static const struct {
  IbisKeywordId id;
  const char *title;
} contents[] = {
  {IBIS_KW_COMPONENT, N_("Components")},
  {IBIS_KW_MODEL_SELECTOR, N_("Model selectors")},
  {IBIS_KW_MODEL, N_("Models")},
  {IBIS_KW_SUBMODEL, N_("Submodels")},
  {IBIS_KW_DEFINE_PACKAGE_MODEL, N_("Package models")},
  {IBIS_KW_CN_FAMILY, N_("Family")},
  {IBIS_KW_CN_MODEL_LIST, N_("Model list")},
  {IBIS_KW_CN_MODEL, N_("Models")},
  {IBIS_KW_CN_PIN_MAP, N_("Pin maps")},
  {IBIS_KW_CN_SECTION, N_("Sections")},
  {IBIS_KW_BEGIN_BOARD_DESCRIPTION, N_("Boards")},
  {IBIS_KW_UNKNOWN, N_("Other keywords")},
};

static gboolean
is_header(const IbisNode *node) {
  return (node->keyword->flags & IBIS_KEYWORD_HEADER) != 0;
}

static guint
kind_of(const IbisNode *node) {
  guint kind = 0;
  while (kind + 1 < G_N_ELEMENTS(contents) && !ibis_node_is(node, contents[kind].id))
    kind++;
  return kind;
}

static void
add_contents(IbiscopeForm *form, const IbisNode *const *roots, guint n_roots) {
  gboolean has_heading = FALSE;
  for (guint kind = 0; kind < G_N_ELEMENTS(contents); kind++) {
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
    for (guint i = 0; i < n_roots; i++) {
      IbisPlace place = {roots[i], -1};
      if (kind_of(roots[i]) == kind && !is_header(roots[i]) &&
          !ibis_node_is(roots[i], IBIS_KW_END) && !ibiscope_is_cn_bracket(roots[i]))
        g_array_append_val(places, place);
    }
    if (places->len > 0 && !has_heading) {
      ibiscope_form_add_heading(form, _("Contents"));
      has_heading = TRUE;
    }
    g_autofree char *title = g_strdup_printf("%s (%u)", _(contents[kind].title), places->len);
    ibiscope_form_add_links(form, title, places, ibiscope_link_node_text, FIRST_LINKS);
  }
}

/* Returns whether @text was cut short. */
static gboolean
add_long_text(IbiscopeForm *form, const char *title, const char *text, const IbisNode *node) {
  gboolean is_cut = strlen(text) > MAX_TEXT_BYTES;
  const char *end = is_cut ? g_utf8_find_prev_char(text, text + MAX_TEXT_BYTES) : strchr(text, 0);
  g_autofree char *shown = g_strdup_printf("%.*s%s", (int)(end - text), text, is_cut ? "…" : "");
  ibiscope_form_add_heading(form, title);
  ibiscope_form_add_text(form, shown, (IbiscopeAnchor){node, IBISCOPE_ANCHOR_WHOLE});
  return is_cut;
}

static char *
full_text_link(IbisPlace place) {
  return g_strdup(_("Read the whole text"));
}

static void
add_text_keyword(IbiscopeForm *form, const IbisNode *node) {
  g_autofree char *text = ibis_node_free_text(node);
  if (!add_long_text(form, node->keyword->name, text, node))
    return;
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  IbisPlace place = {node, -1};
  ibiscope_form_add_links(form, NULL, g_array_append_val(places, place), full_text_link, 1);
}

/* Adds what fits on a line, and returns the header keywords that do not. */
static GPtrArray *
add_header(IbiscopeForm *form, const IbisNode *const *roots, guint n_roots) {
  GPtrArray *long_texts = g_ptr_array_new();
  ibiscope_form_group(form, IBISCOPE_GROUP_SHEET, NULL);
  for (guint i = 0, count = 0; i < n_roots && count < IBISCOPE_MAX_ENTRIES; i++) {
    const IbisNode *node = roots[i];
    if (!is_header(node) || ibiscope_is_cn_bracket(node))
      continue;
    count++;
    g_autofree char *text =
      node->keyword->body == IBIS_BODY_TEXT ? ibis_node_free_text(node) : NULL;
    if (!text)
      ibiscope_form_add_argument(form, node);
    else if (strchr(text, '\n') || strlen(text) > MAX_INLINE_BYTES)
      g_ptr_array_add(long_texts, (gpointer)node);
    else
      ibiscope_form_add(form, &(IbiscopeEntry){
                                .name = node->keyword->name,
                                .name_leads_to = node,
                                .values = {text},
                                .anchor = {node, IBISCOPE_ANCHOR_WHOLE},
                                .edits = {IBISCOPE_VALUE_FREE_TEXT, node, IBIS_CORNER_NONE},
                              });
  }
  return long_texts;
}

/* Many vendors keep their terms and revision history in comments. Mere rulers are left out. */
static char *
header_comments(const IbisSection *header) {
  g_autoptr(GString) comments = g_string_new(NULL);
  IbisText rest = header->text;
  while (rest.length > 0 && comments->len <= MAX_TEXT_BYTES) {
    IbisText line = ibis_text_trim(ibis_text_next_line(&rest));
    if (line.length == 0 || line.data[0] != ibis_section_comment_char_at(header, line.data))
      continue;
    gsize at = 0;
    while (at < line.length && (g_ascii_ispunct(line.data[at]) || ibis_is_blank(line.data[at])))
      at++;
    if (at == line.length)
      continue;
    if (comments->len > 0)
      g_string_append_c(comments, '\n');
    g_string_append_len(comments, line.data, (gssize)line.length);
  }
  return ibis_text_to_utf8((IbisText){comments->str, comments->len});
}

static void
ibiscope_file_page_show_node(IbiscopePage *page) {
  IbisSnapshot *snapshot = ibiscope_page_get_snapshot(page);
  guint n_roots = 0;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  IbiscopeForm form = ibiscope_form_start(page, IBISCOPE_FILE_PAGE(page)->form);
  g_autoptr(GPtrArray) long_texts = add_header(&form, roots, n_roots);
  ibiscope_form_add_cn_summary(&form);
  add_contents(&form, roots, n_roots);
  for (guint i = 0; i < MIN(long_texts->len, MAX_TEXTS); i++)
    add_text_keyword(&form, long_texts->pdata[i]);

  if (ibis_snapshot_n_sections(snapshot) == 0)
    return;
  g_autofree char *comments = header_comments(ibis_snapshot_section(snapshot, 0));
  if (comments[0])
    add_long_text(&form, _("Comments in the Header"), comments, NULL);
}

static void
ibiscope_file_page_show_findings(IbiscopePage *page) {
  IBISCOPE_PAGE_CLASS(ibiscope_file_page_parent_class)->show_findings(page);
  ibiscope_quality_card_follow(IBISCOPE_FILE_PAGE(page)->quality, ibiscope_page_get_document(page));
}

static void
ibiscope_file_page_class_init(IbiscopeFilePageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_file_page_show_node;
  IBISCOPE_PAGE_CLASS(klass)->show_findings = ibiscope_file_page_show_findings;
  g_type_ensure(IBISCOPE_TYPE_QUALITY_CARD);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("general/ibiscope-file-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFilePage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFilePage, quality);
}

static void
ibiscope_file_page_init(IbiscopeFilePage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
