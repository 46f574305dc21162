#include "app/pages/page-kinds.h"

#include "analysis/package-values.h"
#include "app/pages/ami/algorithmic-page.h"
#include "app/pages/ami/ibiscope-ami-page.h"
#include "app/pages/base/page-private.h"
#include "app/pages/board/board-pages.h"
#include "app/pages/component/ibiscope-component-page.h"
#include "app/pages/connector/connector-form.h"
#include "app/pages/general/general-pages.h"
#include "app/pages/model/ibiscope-model-page.h"
#include "app/pages/package/package-pages.h"
#include "format/ami/file.h"
#include "plot/views/table-figure.h"

static gboolean
is_file(const IbisNode *node) {
  return node == NULL;
}

static gboolean
is_component_or_pins(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_COMPONENT) ||
         (ibis_node_is(node, IBIS_KW_PIN) && ibis_node_is(node->parent, IBIS_KW_COMPONENT));
}

static gboolean
is_model(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_MODEL) || ibis_node_is(node, IBIS_KW_SUBMODEL);
}

static gboolean
is_package(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_DEFINE_PACKAGE_MODEL);
}

static gboolean
is_package_matrix(const IbisNode *node) {
  return ibis_package_is_matrix(node, NULL);
}

static gboolean
is_text(const IbisNode *node) {
  return node->keyword->body == IBIS_BODY_TEXT;
}

/* The first that suits is taken. */
static const struct {
  gboolean (*suits)(const IbisNode *node);
  GType (*get_type)(void);
} kinds[] = {
  {ibiscope_is_cn_family, ibiscope_cn_family_page_get_type},
  {ibiscope_is_cn_model, ibiscope_cn_model_page_get_type},
  {ibiscope_is_cn_pin_map, ibiscope_cn_pin_map_page_get_type},
  {ibiscope_is_cn_auto_map, ibiscope_cn_auto_map_page_get_type},
  {ibiscope_is_cn_section, ibiscope_cn_section_page_get_type},
  {is_file, ibiscope_file_page_get_type},
  {is_component_or_pins, ibiscope_component_page_get_type},
  {is_model, ibiscope_model_page_get_type},
  {ibiscope_is_algorithmic_model, ibiscope_algorithmic_page_get_type},
  {ibis_table_has_figure, ibiscope_table_page_get_type},
  {is_package, ibiscope_package_page_get_type},
  {is_package_matrix, ibiscope_matrix_page_get_type},
  {ibiscope_is_board, ibiscope_board_page_get_type},
  {ibiscope_is_board_list, ibiscope_board_list_page_get_type},
  {ibiscope_is_path, ibiscope_path_page_get_type},
  {is_text, ibiscope_text_page_get_type},
};

static GType
type_for(const IbisNode *node) {
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (kinds[i].suits(node))
      return kinds[i].get_type();
  return IBISCOPE_TYPE_KEYWORD_PAGE;
}

IbiscopePage *
ibiscope_page_new(IbiscopeDocument *document, const IbisNode *node) {
  g_return_val_if_fail(IBISCOPE_IS_DOCUMENT(document), NULL);
  gboolean is_ami = ibis_ami_file(ibiscope_document_get_snapshot(document)) != NULL;
  IbiscopePage *page = g_object_new(is_ami ? IBISCOPE_TYPE_AMI_PAGE : type_for(node), NULL);
  ibiscope_page_start(page, document, node);
  return page;
}
