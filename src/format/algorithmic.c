#include "format/algorithmic.h"

#include "format/keywords.h"
#include "format/neighbours.h"

static IbisExecutableRole
role_of(const IbisParam *param) {
  if (ibis_text_is(param->name, "Executable_Tx"))
    return IBIS_EXECUTABLE_TX;
  if (ibis_text_is(param->name, "Executable_Rx"))
    return IBIS_EXECUTABLE_RX;
  return ibis_text_is(param->name, "Executable") ? IBIS_EXECUTABLE_EITHER : 0;
}

/* The specification has no list of systems, and lets a version follow the name. */
static IbisSystem
system_of(IbisText platform) {
  static const struct {
    const char *prefix;
    IbisSystem system;
  } names[] = {
    {"Linux", IBIS_SYSTEM_LINUX},   {"RedHat", IBIS_SYSTEM_LINUX}, {"RHEL", IBIS_SYSTEM_LINUX},
    {"CentOS", IBIS_SYSTEM_LINUX},  {"Ubuntu", IBIS_SYSTEM_LINUX}, {"Debian", IBIS_SYSTEM_LINUX},
    {"SUSE", IBIS_SYSTEM_LINUX},    {"Win", IBIS_SYSTEM_WINDOWS},  {"Mac", IBIS_SYSTEM_MACOS},
    {"Darwin", IBIS_SYSTEM_MACOS},  {"OSX", IBIS_SYSTEM_MACOS},    {"Solaris", IBIS_SYSTEM_SOLARIS},
    {"SunOS", IBIS_SYSTEM_SOLARIS},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    if (ibis_text_is((IbisText){platform.data, MIN(platform.length, strlen(names[i].prefix))},
                     names[i].prefix))
      return names[i].system;
  return IBIS_SYSTEM_UNKNOWN;
}

static guint
bits_of(IbisText platform) {
  gsize length = strlen("_64");

  if (!platform.data || platform.length < length)
    return 0;

  IbisText ending = {ibis_text_end(platform) - length, length};

  if (ibis_text_equal(ending, ibis_text("_32")))
    return 32;
  return ibis_text_equal(ending, ibis_text("_64")) ? 64 : 0;
}

gboolean
ibis_is_ami_file_name(IbisText name) {
  gsize length = strlen(".ami");

  return name.length > length &&
         ibis_text_is((IbisText){ibis_text_end(name) - length, length}, ".ami");
}

gboolean
ibis_executable_read(const IbisParam *param, IbisExecutable *executable) {
  IbisText platform = ibis_text_word(param->text, 0);

  if (!role_of(param) || ibis_text_count_words(param->text) != 3)
    return FALSE;
  *executable = (IbisExecutable){
    .param = param,
    .role = role_of(param),
    .platform = platform,
    .library = ibis_text_word(param->text, 1),
    .parameters = ibis_text_word(param->text, 2),
    .system = system_of(platform),
    .bits = bits_of(platform),
  };
  return TRUE;
}

GArray *
ibis_executables_list(const IbisNode *node) {
  GArray *executables = g_array_new(FALSE, FALSE, sizeof(IbisExecutable));
  IbisExecutable executable;

  if (!ibis_node_is(node, IBIS_KW_ALGORITHMIC_MODEL))
    node = ibis_node_child(node, IBIS_KW_ALGORITHMIC_MODEL);
  for (guint i = 0; node && i < node->n_params; i++)
    if (ibis_executable_read(&node->params[i], &executable))
      g_array_append_val(executables, executable);
  return executables;
}

/* Whether the line claims this computer's system and word size. */
static gboolean
suits_host(const IbisExecutable *executable) {
  return executable->system == ibis_host_system() && executable->bits == IBIS_HOST_BITS;
}

static gboolean
can_load(const IbisExecutable *executable, const char *path) {
  g_autofree char *file = ibis_neighbours_locate(path, executable->library);
  IbisLibrary library;

  return file && ibis_library_inspect(file, &library, NULL) && ibis_library_suits_host(&library);
}

const IbisExecutable *
ibis_executables_choose(const GArray *executables, IbisExecutableRole role, const char *path) {
  const IbisExecutable *best = NULL;
  guint best_merit = 0;

  for (guint i = 0; i < executables->len; i++) {
    const IbisExecutable *executable = &g_array_index(executables, IbisExecutable, i);

    if (!(executable->role & role))
      continue;

    guint merit = (path && can_load(executable, path) ? 2 : 0) + (suits_host(executable) ? 1 : 0);

    if (merit > best_merit) {
      best = executable;
      best_merit = merit;
    }
  }
  return best;
}
