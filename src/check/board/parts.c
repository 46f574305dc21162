/* [Reference Designator Map] against the files that it names, and the nodes against both. */
#include "check/board/step-site.h"
#include "check/package/files.h"
#include "check/special-file.h"

#define MAX_SEARCHED_SIGNALS 4096

enum {
  DESIGNATOR_UNDEFINED,
  PART_UNDEFINED,
  NODE_PIN_UNDEFINED,
  FILE_ELSEWHERE
};

static const IbisRule rules[] = {
  [DESIGNATOR_UNDEFINED] = {"board-designator-undefined", IBIS_SEVERITY_ERROR, "8",
                            N_("No such reference designator"),
                            N_("Each part that a Node names needs a row in [Reference Designator "
                               "Map], with its file and its component. Names are case-sensitive.")},
  [PART_UNDEFINED] = {"board-part-undefined", IBIS_SEVERITY_ERROR, "8",
                      N_("Part not in the file named for it"),
                      N_("The rest of a row of [Reference Designator Map] is the name of a "
                         "[Component] in that .ibs file, or of a board in that .ebd file. Vendors "
                         "sometimes rename components from one revision to the next.")},
  [NODE_PIN_UNDEFINED] = {"board-node-undefined", IBIS_SEVERITY_ERROR, "8",
                          N_("No such pin on the part"),
                          N_(
                            "After its period, a Node names a pin of the part, not a signal. If "
                            "many are wrong, the map probably names the part in another package.")},
  [FILE_ELSEWHERE] = {"board-file-elsewhere", IBIS_SEVERITY_WARNING, NULL,
                      N_("Part's file in another folder"),
                      N_("Simulators look for a part's file beside the board, and not all of them "
                         "follow a name with a folder in it.")},
  {0},
};

#define REPORT(check, rule, ...) ibis_check_breach(check, &rules[rule], __VA_ARGS__)

typedef struct {
  IbisCheck *check;
  const char *path;   /* may be NULL */
  IbisTextMap *files; /* these three hold what has been reported on, so that it is only once */
  IbisTextMap *absent_parts;
  IbisTextMap *unmapped;
  IbisParts *parts;
  const IbisNode *map;
  IbisTextMap *designators;
  gboolean is_map_in_doubt; /* so that a designator may only seem to be missing */
} Search;

static void
check_file(const Search *search, IbisSite site, const IbisPart *part) {
  if (!ibis_text_map_add(search->files, site.text, 0))
    return;
  if (part->status == IBIS_PART_NO_FILE && search->path &&
      ibis_check_report_special_file(search->check, ibis_file_not_found_rule,
                                     ibis_file_not_found_rule->severity, site, search->path))
    return;
  if (part->status == IBIS_PART_NO_FILE && search->path)
    ibis_check_report(search->check, ibis_file_not_found_rule, site,
                      _("The board needs the file %s, which is not in this file's folder."),
                      IBIS_SHOW(site.text));
  else if (part->status == IBIS_PART_UNREADABLE)
    ibis_check_report(search->check, ibis_file_not_found_rule, site,
                      _("The board needs the file %s, which cannot be read. %s"),
                      IBIS_SHOW(site.text), part->error->message);
  else if (memchr(site.text.data, '/', site.text.length) ||
           memchr(site.text.data, '\\', site.text.length))
    ibis_check_report(search->check, &rules[FILE_ELSEWHERE], site,
                      _("%s has a folder in its name. Put the file beside the board."),
                      IBIS_SHOW(site.text));
}

static void
report_absent_part(const Search *search, guint row, const IbisPart *part) {
  IbisSite site = ibis_at_cell(search->map, row, IBIS_DESIGNATOR_COMPONENT);
  IbisText file = ibis_node_cell(search->map, row, IBIS_DESIGNATOR_FILE);

  if (!ibis_text_map_add(search->absent_parts,
                         ibis_text_between(file.data, ibis_text_end(site.text)), 0))
    return;

  g_autoptr(IbisTextMap) names = ibis_text_map_new();
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(part->snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_COMPONENT) ||
        ibis_node_is(roots[i], IBIS_KW_BEGIN_BOARD_DESCRIPTION))
      ibis_text_map_add(names, ibis_node_name(roots[i]), 0);

  IbisHint hint = ibis_text_map_size(names) == 1
                    ? ibis_hint(ibis_text_map_key(names, 0))
                    : ibis_hint_from_map(search->check, names, site.text);

  REPORT(search->check, PART_UNDEFINED, site, _("%s has no component or board called %s.%s"),
         IBIS_SHOW(file), IBIS_SHOW(site.text), hint.string);
}

static void
check_row(Search *search, guint row) {
  IbisSite site = ibis_at_cell(search->map, row, IBIS_DESIGNATOR_NAME);
  const IbisPart *part = ibis_parts_find(search->parts, site.text);

  if (part->map_row != (int)row) {
    ibis_check_report(search->check, ibis_rules_find("name-repeated"), site,
                      _("%s is already in this [Reference Designator Map]."), IBIS_SHOW(site.text));
    search->is_map_in_doubt = TRUE;
  } else if (part->status != IBIS_PART_UNMAPPED) {
    check_file(search, ibis_at_cell(search->map, row, IBIS_DESIGNATOR_FILE), part);
    if (part->status == IBIS_PART_NOT_IN_FILE)
      report_absent_part(search, row, part);
  }
}

static void
report_unmapped(Search *search, IbisSite site) {
  if (search->is_map_in_doubt || !ibis_text_map_add(search->unmapped, site.text, 0))
    return;
  if (search->map)
    REPORT(search->check, DESIGNATOR_UNDEFINED, site,
           _("%s is not in [Reference Designator Map].%s"), IBIS_SHOW(site.text),
           ibis_hint_from_map(search->check, search->designators, site.text).string);
  else
    REPORT(search->check, DESIGNATOR_UNDEFINED, site,
           _("The board has no [Reference Designator Map] to say what %s is."),
           IBIS_SHOW(site.text));
  search->is_map_in_doubt = !search->map;
}

/* The pin that carries the signal @name, or else one that is spelt nearly so. */
static IbisHint
hint_at_pin(IbisCheck *check, const IbisPart *part, IbisText name) {
  for (guint row = 0; row < MIN(part->pins->n_rows, MAX_SEARCHED_SIGNALS); row++)
    if (ibis_text_equal(ibis_node_cell(part->pins, row, IBIS_PIN_SIGNAL), name))
      return ibis_hint(ibis_node_cell(part->pins, row, IBIS_PIN_NAME));
  return ibis_hint_from_map(check, part->pin_index, name);
}

static void
check_node(Search *search, IbisSite site) {
  IbisNodeTarget target = ibis_parts_resolve(search->parts, site.text);

  if (target.part->map_row < 0)
    report_unmapped(search, ibis_site_narrow(site, target.designator));
  else if (target.part->pins && target.pin_row < 0)
    REPORT(search->check, NODE_PIN_UNDEFINED, ibis_site_narrow(site, target.pin_name),
           _("%s is a %s, which has no pin %s.%s"), IBIS_SHOW(target.designator),
           IBIS_SHOW(ibis_node_name(target.part->node)), IBIS_SHOW(target.pin_name),
           hint_at_pin(search->check, target.part, target.pin_name).string);
}

static void
check_nodes(Search *search, const IbisNode *node) {
  g_autoptr(IbisPath) path = ibis_path_read(node, NULL);

  for (guint i = 0; i < path->steps->len; i++) {
    const IbisStep *step = &g_array_index(path->steps, IbisStep, i);

    if (step->kind == IBIS_STEP_NODE && ibis_is_node_name(step->name))
      check_node(search, ibis_at_step(path, step));
  }
}

static void
check_board(Search search, const IbisSnapshot *snapshot, const IbisNode *board, const char *path) {
  const IbisNode *map = ibis_node_child(board, IBIS_KW_REFERENCE_DESIGNATOR_MAP);
  g_autoptr(IbisTextMap) designators = ibis_table_index(map);
  g_autoptr(IbisTextMap) unmapped = ibis_text_map_new();
  g_autoptr(IbisParts) parts =
    ibis_parts_new((IbisSnapshot *)snapshot, board, path, ibis_check_neighbours(search.check));

  search.parts = parts;
  search.map = map;
  search.designators = designators;
  search.unmapped = unmapped;
  search.is_map_in_doubt = !map && ibis_node_child(board, IBIS_KW_UNKNOWN);
  for (guint row = 0; map && row < map->n_rows; row++)
    check_row(&search, row);
  IBIS_FOR_EACH_CHILD (node, board)
    if (ibis_node_is(node, IBIS_KW_PATH_DESCRIPTION))
      check_nodes(&search, node);
}

static void
check_boards(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  g_autoptr(IbisTextMap) files = ibis_text_map_new();
  g_autoptr(IbisTextMap) absent_parts = ibis_text_map_new();
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_BEGIN_BOARD_DESCRIPTION))
      check_board((Search){check, path, files, absent_parts}, snapshot, roots[i], path);
}

const IbisFamily ibis_board_parts_family = {rules, .check_file = check_boards};
