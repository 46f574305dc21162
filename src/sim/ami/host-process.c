#include "sim/ami/host-process.h"

#include "sim/ami/host-paths.h"

#include <errno.h>
#include <glib-unix.h>
#include <glib/gi18n.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "document/archive.h"
#include "document/control.h"
#include "document/scratch.h"

#define PRINTED_BYTES_KEPT 16384
#define QUOTED_CHARACTERS 1000
#define POLL_MILLISECONDS 50

struct IbisAmiProcess {
  char *name;
  char *unpacked; /* the folder into which the library's archive went, or NULL */
  GPid pid;       /* also its process group; 0 once it has ended */
  int socket;
  int output; /* its standard output and standard error */
  GString *printed;
  char *printed_text;

  IbisAmiCall call;
  double seconds;
  gint64 start_time;
  GCancellable *cancellable;
};

const char *
ibis_ami_call_name(IbisAmiCall call) {
  static const char *const names[] = {"dlopen", "AMI_Init", "AMI_GetWave", "AMI_Close"};
  return names[call];
}

char *
ibis_ami_clean_text(const char *bytes, gsize size) {
  g_autofree char *valid = g_utf8_make_valid(bytes, (gssize)size);
  GString *text = g_string_sized_new(size);
  for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    gboolean is_control = ibis_is_control(character) && *at != '\n' && *at != '\t';
    if (*at != '\r' || at[1] != '\n')
      g_string_append_unichar(text, is_control ? ' ' : character);
  }
  return g_strstrip(g_string_free(text, FALSE));
}

void
ibis_ami_quote_in_error(GError **error, const char *format, const char *words) {
  if (!error || !*words)
    return;
  g_autoptr(GString) quoted = g_string_new(words);
  if (g_utf8_strlen(words, -1) > QUOTED_CHARACTERS) {
    g_string_truncate(quoted, g_utf8_offset_to_pointer(words, QUOTED_CHARACTERS) - words);
    g_string_append(quoted, "…");
  }
  g_autoptr(GString) sentence = g_string_new(format);
  g_string_replace(sentence, "%s", quoted->str, 1);
  g_autofree char *before = (*error)->message;
  (*error)->message = g_strjoin(" ", before, sentence->str, NULL);
}

static void
close_descriptor(int *descriptor) {
  if (*descriptor >= 0)
    close(*descriptor);
  *descriptor = -1;
}

/* Its own session gives it a process group to kill, and takes away the terminal. */
static void
start_session(gpointer unused) {
  setsid();
}

/* The working folder is the library's, so "." finds the libraries that come with it. */
static GStrv
model_environment(const char *folder) {
  const char *inherited = g_getenv("LD_LIBRARY_PATH");
  g_autofree char *path = inherited && *inherited ? g_strconcat(inherited, ":.", NULL) : NULL;
  GStrv environment = g_environ_setenv(g_get_environ(), "PWD", folder, TRUE);
  return g_environ_setenv(environment, "LD_LIBRARY_PATH", path ? path : ".", TRUE);
}

static gboolean
spawn(IbisAmiProcess *process, const char *library, guint megabytes, GError **error) {
  g_autofree char *program = ibis_ami_find_host_program();
  if (!program) {
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOENT,
                        _("The program ibiscope-ami-host is missing from this installation."));
    return FALSE;
  }
  int sockets[2], output[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0) {
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, g_strerror(errno));
    return FALSE;
  }
  process->socket = sockets[0];

  gboolean started = g_unix_open_pipe(output, FD_CLOEXEC, error);
  if (started) {
    g_autofree char *folder = g_path_get_dirname(library);
    g_autofree char *limit = g_strdup_printf("%u", megabytes);
    g_auto(GStrv) environment = model_environment(folder);
    const char *arguments[] = {program, library, limit, NULL};
    const int target = IBIS_AMI_SOCKET;
    process->output = output[0];
    started =
      g_unix_set_fd_nonblocking(output[0], TRUE, error) &&
      g_spawn_async_with_pipes_and_fds(folder, arguments, (const char *const *)environment,
                                       G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDIN_FROM_DEV_NULL,
                                       start_session, NULL, -1, output[1], output[1], &sockets[1],
                                       &target, 1, &process->pid, NULL, NULL, NULL, error);
    close(output[1]);
  }
  close(sockets[1]);
  return started;
}

/* A library can be loaded only from disk, and may need any of the files that came with it. */
static char *
bring_to_disk(IbisAmiProcess *process, const char *library, GError **error) {
  if (!ibis_archive_holds(library))
    return g_strdup(library);
  process->unpacked = ibis_scratch_new("ami", error);
  return process->unpacked ? ibis_archive_unpack(library, process->unpacked, error) : NULL;
}

IbisAmiProcess *
ibis_ami_process_start(const char *library, const char *name, guint megabytes, GError **error) {
  IbisAmiProcess *process = g_new(IbisAmiProcess, 1);
  *process = (IbisAmiProcess){
    .name = g_strdup(name), .socket = -1, .output = -1, .printed = g_string_new(NULL)};
  g_autoptr(GError) cause = NULL;
  g_autofree char *on_disk = bring_to_disk(process, library, &cause);
  if (on_disk && spawn(process, on_disk, megabytes, &cause))
    return process;
  g_assert(cause);
  g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_START,
              _("No process could be started for %s. %s"), name, cause->message);
  ibis_ami_process_free(process);
  return NULL;
}

/* Takes one pipeful at most, so that a model that prints without end still meets its deadline. */
static void
read_output(IbisAmiProcess *process) {
  char bytes[PRINTED_BYTES_KEPT];
  for (int i = 0; i < 4 && process->output >= 0; i++) {
    ssize_t count = read(process->output, bytes, sizeof bytes);
    if (count == 0)
      close_descriptor(&process->output);
    if (count <= 0)
      break;
    g_string_append_len(process->printed, bytes, count);
  }
  if (process->printed->len > PRINTED_BYTES_KEPT)
    g_string_erase(process->printed, 0, (gssize)(process->printed->len - PRINTED_BYTES_KEPT));
}

const char *
ibis_ami_process_printed(IbisAmiProcess *process) {
  read_output(process);
  g_free(process->printed_text);
  process->printed_text = ibis_ami_clean_text(process->printed->str, process->printed->len);
  return process->printed_text;
}

void
ibis_ami_process_end(IbisAmiProcess *process) {
  if (process->pid > 0) {
    kill(-process->pid, SIGKILL);
    while (waitpid(process->pid, NULL, 0) < 0 && errno == EINTR)
      continue;
    process->pid = 0;
    read_output(process);
  }
  close_descriptor(&process->socket);
  close_descriptor(&process->output);
}

gboolean
ibis_ami_process_is_running(const IbisAmiProcess *process) {
  return process->pid > 0;
}

void
ibis_ami_process_free(IbisAmiProcess *process) {
  ibis_ami_process_end(process);
  g_string_free(process->printed, TRUE);
  g_clear_pointer(&process->unpacked, ibis_scratch_free);
  g_free(process->printed_text);
  g_free(process->name);
  g_free(process);
}

void
ibis_ami_process_begin(IbisAmiProcess *process, IbisAmiCall call, double seconds,
                       GCancellable *cancellable) {
  process->call = call;
  process->seconds = seconds;
  process->start_time = g_get_monotonic_time();
  process->cancellable = cancellable;
}

/* Leaves it unreaped, so that its number cannot pass to another before the group is killed. */
static gboolean
check_alive(IbisAmiProcess *process, GError **error) {
  siginfo_t end = {0};
  if (waitid(P_PID, process->pid, &end, WEXITED | WNOHANG | WNOWAIT) == 0 && end.si_pid == 0)
    return TRUE;

  const char *call = ibis_ami_call_name(process->call);
  gboolean is_loading = process->call == IBIS_AMI_CALL_LOAD;
  if (end.si_code == CLD_KILLED || end.si_code == CLD_DUMPED) {
    const char *abbreviation = sigabbrev_np(end.si_status);
    g_autofree char *cause =
      abbreviation ? g_strdup_printf("SIG%s (%s)", abbreviation, g_strsignal(end.si_status))
                   : g_strdup(g_strsignal(end.si_status));
    if (is_loading)
      g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_CRASH,
                  _("%s crashed with %s while it was being loaded."), process->name, cause);
    else
      g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_CRASH,
                  _("%s crashed in %s with %s."), process->name, call, cause);
  } else if (is_loading) {
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_EXIT,
                _("%s exited with status %d while it was being loaded."), process->name,
                end.si_status);
  } else {
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_EXIT,
                _("%s exited with status %d instead of returning from %s."), process->name,
                end.si_status, call);
  }
  return FALSE;
}

static gboolean
check_time(const IbisAmiProcess *process, GError **error) {
  if ((double)(g_get_monotonic_time() - process->start_time) < process->seconds * G_USEC_PER_SEC)
    return TRUE;
  if (process->call == IBIS_AMI_CALL_LOAD)
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_TIME,
                _("%s did not load within the limit of %g s, and was stopped."), process->name,
                process->seconds);
  else
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_TIME,
                _("%s did not return from %s within the limit of %g s, and was stopped."),
                process->name, ibis_ami_call_name(process->call), process->seconds);
  return FALSE;
}

/* With no @events the socket has closed, and only the manner of the end is still to come. */
static gboolean
wait_for_socket(IbisAmiProcess *process, short events, GError **error) {
  struct pollfd watched[] = {{events ? process->socket : -1, events}, {process->output, POLLIN}};
  poll(watched, G_N_ELEMENTS(watched), events ? POLL_MILLISECONDS : 1);
  if (watched[1].revents)
    read_output(process);

  if (g_cancellable_set_error_if_cancelled(process->cancellable, error)) {
    ibis_ami_process_end(process);
    return FALSE;
  }
  /* A process that has ended may have left a reply, which comes first. */
  struct pollfd *socket = &watched[0];
  if (socket->revents || poll(socket, 1, 0) > 0 ||
      (check_alive(process, error) && check_time(process, error)))
    return TRUE;

  ibis_ami_process_end(process);
  const char *printed = ibis_ami_process_printed(process);
  const char *line_end = strrchr(printed, '\n');
  ibis_ami_quote_in_error(error, _("It last printed: %s"), line_end ? line_end + 1 : printed);
  return FALSE;
}

static gboolean
transfer(IbisAmiProcess *process, short direction, char *data, gsize size, GError **error) {
  for (gsize done = 0; done < size;) {
    ssize_t count = direction == POLLOUT
                      ? send(process->socket, data + done, size - done, MSG_DONTWAIT | MSG_NOSIGNAL)
                      : recv(process->socket, data + done, size - done, MSG_DONTWAIT);
    gboolean is_open = count < 0 && (errno == EAGAIN || errno == EINTR);
    if (count > 0)
      done += count;
    else if (!wait_for_socket(process, (short)(is_open ? direction : 0), error))
      return FALSE;
  }
  return TRUE;
}

gboolean
ibis_ami_process_send(IbisAmiProcess *process, const void *data, gsize size, GError **error) {
  return transfer(process, POLLOUT, (char *)data, size, error);
}

gboolean
ibis_ami_process_receive(IbisAmiProcess *process, void *data, gsize size, GError **error) {
  return transfer(process, POLLIN, data, size, error);
}
