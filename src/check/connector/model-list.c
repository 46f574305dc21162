/* [Cn Model List], against the models and the pictures beside the file. */
#include "check/connector/common.h"
#include "check/special-file.h"
#include "format/connector/family.h"

/* Each hint compares a name with all the models that are not listed. */
#define MAX_HINTS 50

enum {
  ROW,
  MISMATCH,
  PICTURE_MISSING
};

static const IbisRule rules[] = {
  [ROW] =
    {"connector-list-row", IBIS_SEVERITY_ERROR, "7", N_("Bad row in the model list"),
     N_("Each model has one row: its name; Mated, UnMated_Side_A or UnMated_Side_B; the fastest "
        "edge for which it holds, as a time; and optionally a .jpg or .txt picture.")},
  [MISMATCH] =
    {"connector-list-mismatch", IBIS_SEVERITY_WARNING, "7", N_("Model list and models differ"),
     N_("Tools offer the models of [Cn Model List], and learn from it how each is mated. A model "
        "that it lacks may not be found, and one that only it has cannot be simulated.")},
  [PICTURE_MISSING] = {"connector-picture-missing", IBIS_SEVERITY_NOTE, "7",
                       N_("Picture not found"),
                       N_("A model's picture is looked for in the folder of its file. The model is "
                          "valid without it.")},
  {0},
};

typedef struct {
  IbisCheck *check;
  const IbisSnapshot *snapshot;
  const char *path;
  const IbisNode *list;
  IbisTextMap *listed;
  IbisTextMap *unlisted; /* models */
  IbisTextMap *hinted;   /* those of them that a row probably misspells */
  IbisTextMap *pictures;
} Search;

static IbisSite
at_word(const Search *search, const IbisCnListing *listing, IbisText word) {
  return ibis_site_narrow(ibis_at_row(search->list, listing->row), word);
}

static gboolean
is_picture(IbisText name) {
  static const char *const extensions[] = {".jpg", ".txt", NULL};
  const char *period = memrchr(name.data, '.', name.length);

  return period &&
         ibis_text_choice(ibis_text_between(period, ibis_text_end(name)), extensions) >= 0;
}

static void
check_picture(const Search *search, const IbisCnListing *listing) {
  if (!search->path || !ibis_text_map_add(search->pictures, listing->image, 0))
    return;

  g_autofree char *found = ibis_neighbours_locate(search->path, listing->image);
  const IbisRule *rule = &rules[PICTURE_MISSING];
  IbisSite site = at_word(search, listing, listing->image);

  if (!found &&
      !ibis_check_report_special_file(search->check, rule, rule->severity, site, search->path))
    ibis_check_report(search->check, rule, site, _("The picture %s is not in this file's folder."),
                      IBIS_SHOW(listing->image));
}

static void
check_cells(const Search *search, const IbisCnListing *listing) {
  IbisCheck *check = search->check;

  if (!listing->slew_text.data)
    ibis_check_report(check, &rules[ROW], ibis_at_row(search->list, listing->row),
                      _("The row of %s needs a mating and a minimum slew time."),
                      IBIS_SHOW(listing->name));
  else if (listing->mating == IBIS_CN_MATING_UNKNOWN)
    ibis_check_report(
      check, &rules[ROW], at_word(search, listing, listing->mating_text),
      _("The mating cannot be “%s”. It is Mated, UnMated_Side_A or UnMated_Side_B."),
      IBIS_SHOW(listing->mating_text));
  else if (!(listing->min_slew_time > 0))
    ibis_check_report(check, &rules[ROW], at_word(search, listing, listing->slew_text),
                      _("The minimum slew time is a time above 0, such as 100ps, not “%s”."),
                      IBIS_SHOW(listing->slew_text));
  else if (listing->image.data && !is_picture(listing->image))
    ibis_check_report(check, &rules[ROW], at_word(search, listing, listing->image),
                      _("“%s” stands where the name of a .jpg or .txt picture is expected."),
                      IBIS_SHOW(listing->image));
  else if (listing->extra.data)
    ibis_check_report(check, &rules[ROW], at_word(search, listing, listing->extra),
                      _("A row has four columns at most, and “%s” is a fifth."),
                      IBIS_SHOW(listing->extra));
  else if (listing->image.data)
    check_picture(search, listing);
}

static void
check_listing(const Search *search, const IbisCnListing *listing) {
  IbisSite site = at_word(search, listing, listing->name);

  check_cells(search, listing);
  if (ibis_text_map_get(search->listed, listing->name) != (int)listing->row) {
    ibis_check_report(search->check, &rules[ROW], site, _("Model %s is listed twice."),
                      IBIS_SHOW(listing->name));
  } else if (listing->slew_text.data &&
             !ibis_snapshot_find(search->snapshot, IBIS_KW_CN_MODEL, listing->name)) {
    IbisText meant = ibis_text_map_size(search->unlisted) < MAX_HINTS
                       ? ibis_text_map_nearest(search->unlisted, listing->name)
                       : (IbisText){0};

    if (meant.data)
      ibis_text_map_add(search->hinted, meant, 0);
    ibis_check_report(search->check, &rules[MISMATCH], site,
                      _("Model %s is listed, but the file does not define it.%s"),
                      IBIS_SHOW(listing->name), ibis_hint(meant).string);
  }
}

static void
check_list(const Search *search, const GArray *listings) {
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(search->snapshot, &n_roots);

  for (guint i = 0; i < listings->len; i++) {
    const IbisCnListing *listing = &g_array_index(listings, IbisCnListing, i);

    ibis_text_map_add(search->listed, listing->name, (int)listing->row);
  }
  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_CN_MODEL) && roots[i]->argument.length > 0 &&
        ibis_text_map_get(search->listed, ibis_node_name(roots[i])) < 0)
      ibis_text_map_add(search->unlisted, ibis_node_name(roots[i]), 0);
  for (guint i = 0; i < listings->len; i++)
    check_listing(search, &g_array_index(listings, IbisCnListing, i));
  for (guint i = 0; i < ibis_text_map_size(search->unlisted); i++) {
    IbisText name = ibis_text_map_key(search->unlisted, i);

    if (ibis_text_map_get(search->hinted, name) < 0)
      ibis_check_report(
        search->check, &rules[MISMATCH],
        ibis_cn_at_word(ibis_snapshot_find(search->snapshot, IBIS_KW_CN_MODEL, name), name),
        _("Model %s is not in [Cn Model List]."), IBIS_SHOW(name));
  }
}

static void
check_file(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  if (ibis_snapshot_grammar(snapshot) != &ibis_icm_grammar)
    return;

  g_autoptr(IbisCnFamily) family = ibis_cn_family_read(snapshot);
  g_autoptr(IbisTextMap) listed = ibis_text_map_new();
  g_autoptr(IbisTextMap) unlisted = ibis_text_map_new();
  g_autoptr(IbisTextMap) hinted = ibis_text_map_new();
  g_autoptr(IbisTextMap) pictures = ibis_text_map_new();
  Search search = {check, snapshot, path, family->list, listed, unlisted, hinted, pictures};

  if (family->list)
    check_list(&search, family->listings);
}

const IbisFamily ibis_cn_list_family = {rules, .check_file = check_file};
