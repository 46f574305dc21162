/* A connector file at a glance: its terms, and its models with their pictures. */
#include <glib/gi18n.h>

#include "app/pages/connector/connector-form.h"
#include "app/pages/connector/ibiscope-connector-picture.h"

#define PICTURES_KEY "ibiscope-connector-pictures"
#define MAX_LISTINGS 40
#define CARD_GAP 12

/* The page keeps its pictures, so that an edit does not make them blink. */
static GtkWidget *
picture_for(IbiscopePage *page, guint card, IbisText name) {
  GHashTable *pictures = g_object_get_data(G_OBJECT(page), PICTURES_KEY);
  if (!pictures) {
    pictures = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    g_object_set_data_full(G_OBJECT(page), PICTURES_KEY, pictures,
                           (GDestroyNotify)g_hash_table_unref);
  }
  const char *path = ibiscope_document_get_path(ibiscope_page_get_document(page));
  g_autofree char *key = g_strdup_printf("%u %s %s", card, IBIS_SHOW(name), path ? path : "");
  GtkWidget *picture = g_hash_table_lookup(pictures, key);
  if (!picture) {
    picture = ibiscope_connector_picture_new(path, name);
    g_hash_table_insert(pictures, g_steal_pointer(&key), g_object_ref_sink(picture));
  } else if (gtk_widget_get_parent(picture)) {
    gtk_widget_unparent(picture);
  }
  return picture;
}

/* Returns a form for the room beside the picture. */
static IbiscopeForm
add_card(IbiscopeForm *form, guint index, IbisText image) {
  GtkWidget *card = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, CARD_GAP);
  GtkWidget *beside = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_widget_add_css_class(card, "card");
  gtk_widget_add_css_class(card, "sheet");
  gtk_widget_set_hexpand(beside, TRUE);
  gtk_box_append(GTK_BOX(card), picture_for(form->page, index, image));
  gtk_box_append(GTK_BOX(card), beside);
  gtk_box_append(form->box, card);
  return ibiscope_form_start(form->page, GTK_BOX(beside));
}

static void
add_listing(IbiscopeForm *form, const IbisCnFamily *family, const IbisCnListing *listing) {
  const IbisNode *node =
    ibis_snapshot_find(ibiscope_page_get_snapshot(form->page), IBIS_KW_CN_MODEL, listing->name);
  IbisPlace place = node ? (IbisPlace){node, -1} : (IbisPlace){family->list, (int)listing->row};
  GtkWidget *link = ibiscope_link_new(IBIS_SHOW(listing->name), place);
  gtk_widget_set_halign(link, GTK_ALIGN_START);
  gtk_widget_add_css_class(link, "listing");
  gtk_box_append(form->box, link);
  if (ibiscope_page_get_node(form->page) != family->list)
    ibiscope_page_anchor(
      form->page, link,
      (IbiscopeAnchor){family->list, IBISCOPE_ANCHOR_ROW, .row = (int)listing->row});

  g_autoptr(IbisCnModel) model = node ? ibis_cn_model_read(node, NULL) : NULL;
  g_autofree char *description =
    model ? ibis_cn_model_description(model) : g_strdup(_("This model is not in the file."));
  g_autofree char *paragraph = ibiscope_cn_paragraph(description);
  if (paragraph[0])
    ibiscope_form_add_remark(form, paragraph, (IbiscopeAnchor){0});
  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  if (model)
    ibiscope_form_add_cn_type(form, model);
  ibiscope_form_add_cn_listing(form, listing);
}

/* Neighbours in the list that share a picture share a card. */
void
ibiscope_form_add_cn_models(IbiscopeForm *form, const IbisCnFamily *family) {
  const IbisCnListing *listings = (const IbisCnListing *)family->listings->data;
  IbiscopeForm beside = {0};
  for (guint i = 0, n_cards = 0; i < MIN(family->listings->len, MAX_LISTINGS); i++) {
    if (i == 0 || !ibis_text_equal(listings[i].image, listings[i - 1].image))
      beside = add_card(form, n_cards++, listings[i].image);
    add_listing(&beside, family, &listings[i]);
  }
  if (family->listings->len > MAX_LISTINGS) {
    guint count = family->listings->len - MAX_LISTINGS;
    g_autofree char *text = g_strdup_printf(
      ngettext("The model list has %u more model.", "The model list has %u more models.", count),
      count);
    ibiscope_form_add_remark(form, text, (IbiscopeAnchor){0});
  }
}

static const char *
terms_of(const IbisCnFamily *family) {
  switch (family->redistribution) {
  case IBIS_CN_REDISTRIBUTION_YES:
    return _("You may pass this file on, free of charge. A fee needs its author's permission.");
  case IBIS_CN_REDISTRIBUTION_NO:
    return _("You may not pass this file on, in any form.");
  case IBIS_CN_REDISTRIBUTION_SPECIFIC:
    return family->redistribution_text
             ? _("You may pass this file on only as its [Redistribution Text] allows.")
             : _("Special terms apply to passing this file on, but it does not give them. Ask its "
                 "author first.");
  default:
    return _("This file does not say whether you may pass it on.");
  }
}

void
ibiscope_form_add_cn_summary(IbiscopeForm *form) {
  const IbisSnapshot *snapshot = ibiscope_page_get_snapshot(form->page);
  if (ibis_snapshot_grammar(snapshot) != &ibis_icm_grammar)
    return;
  g_autoptr(IbisCnFamily) family = ibis_cn_family_read(snapshot);
  ibiscope_form_add_remark(form, terms_of(family), (IbiscopeAnchor){0});
  if (family->listings->len > 0)
    ibiscope_form_add_heading(form, _("Model List"));
  ibiscope_form_add_cn_models(form, family);
}
