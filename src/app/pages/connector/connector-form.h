/* The parts that the pages of a connector file share, and their types. */
#pragma once

#include "app/pages/form/form-fields.h"
#include "format/connector/family.h"
#include "format/connector/model.h"

#define IBISCOPE_TYPE_CN_FAMILY_PAGE (ibiscope_cn_family_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeCnFamilyPage, ibiscope_cn_family_page, IBISCOPE, CN_FAMILY_PAGE,
                     IbiscopePage)
#define IBISCOPE_TYPE_CN_MODEL_PAGE (ibiscope_cn_model_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeCnModelPage, ibiscope_cn_model_page, IBISCOPE, CN_MODEL_PAGE,
                     IbiscopePage)
#define IBISCOPE_TYPE_CN_PIN_MAP_PAGE (ibiscope_cn_pin_map_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeCnPinMapPage, ibiscope_cn_pin_map_page, IBISCOPE, CN_PIN_MAP_PAGE,
                     IbiscopePage)
#define IBISCOPE_TYPE_CN_AUTO_MAP_PAGE (ibiscope_cn_auto_map_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeCnAutoMapPage, ibiscope_cn_auto_map_page, IBISCOPE, CN_AUTO_MAP_PAGE,
                     IbiscopePage)
#define IBISCOPE_TYPE_CN_SECTION_PAGE (ibiscope_cn_section_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeCnSectionPage, ibiscope_cn_section_page, IBISCOPE, CN_SECTION_PAGE,
                     IbiscopePage)

/* Which nodes those pages suit. @node may be NULL. */
gboolean ibiscope_is_cn_family(const IbisNode *node);
gboolean ibiscope_is_cn_model(const IbisNode *node);
gboolean ibiscope_is_cn_pin_map(const IbisNode *node);
gboolean ibiscope_is_cn_auto_map(const IbisNode *node);
gboolean ibiscope_is_cn_section(const IbisNode *node); /* or one of its matrices */

/* Whether @node, such as [End Header], only brackets a part of the file, and has nothing to show.
 */
gboolean ibiscope_is_cn_bracket(const IbisNode *node);

/* For the file's page: the terms of redistribution in plain words, and the models with their
 * pictures. It adds nothing for another kind of file. */
void ibiscope_form_add_cn_summary(IbiscopeForm *form);
void ibiscope_form_add_cn_models(IbiscopeForm *form, const IbisCnFamily *family);

/* A description as one paragraph of a length that suits a form. Free it. */
char *ibiscope_cn_paragraph(const char *text);

/* These add to the current group. */
void ibiscope_form_add_cn_count(IbiscopeForm *form, const char *name, const IbisCnCount *count);
void ibiscope_form_add_cn_type(IbiscopeForm *form, const IbisCnModel *model);
void ibiscope_form_add_cn_listing(IbiscopeForm *form, const IbisCnListing *listing);

/* The argument of @node, which may be NULL, under a plainer name than its keyword's. */
void ibiscope_form_add_cn_argument(IbiscopeForm *form, const char *name, const IbisNode *node);

/* Links to the models that use @node, a section or a pin map. Returns the first, or NULL. */
const IbisNode *ibiscope_form_add_cn_users(IbiscopeForm *form, const IbisNode *node);

/* Gives @page the action "tabs.show" (u) for the toggle buttons of its template. The page owns the
 * result, and @changed is called once its state is another. */
GAction *ibiscope_page_add_tab_action(IbiscopePage *page, void (*changed)(IbiscopePage *page));
guint ibiscope_tab_action_get(GAction *action);
void ibiscope_tab_action_set(GAction *action, guint tab);
