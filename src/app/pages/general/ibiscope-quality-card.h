/* A file's quality level, with its checklist to browse and its report to export. It works within a
 * page. */
#pragma once

#include <adwaita.h>

#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_QUALITY_CARD (ibiscope_quality_card_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeQualityCard, ibiscope_quality_card, IBISCOPE, QUALITY_CARD, AdwBin)

/* Catches up with the latest check of @document, which is always the same one. The card hides
 * itself for a kind of file that has no checklist. */
void ibiscope_quality_card_follow(IbiscopeQualityCard *self, IbiscopeDocument *document);
