/* Built twice: with this system's calls, and with the fallbacks for other systems. */
#include "base/portable.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/support.h"

static bool closes_on_exec(int file) {
    return fcntl(file, F_GETFD) == FD_CLOEXEC;
}

TEST(a_file_named_by_its_descriptor_is_read_from_its_start) {
    int written = open("a", O_RDWR | O_CREAT, 0666);
    ck_assert_int_eq(write(written, "xy", 2), 2);
    FILE *file = open_stream_for_reading(text_of("/dev/fd/%d", written));
    ck_assert(closes_on_exec(fileno(file)));
    ck_assert_int_eq(fgetc(file), 'x');
    ck_assert_int_eq(fclose(file), 0);
    close(written);
    ck_assert(!open_stream_for_reading("b") && errno == ENOENT);
}

TEST(renaming_to_a_new_name_replaces_nothing) {
    write_file("a", "first");
    write_file("b", "second");
    ck_assert_int_eq(symlink("nowhere", "link"), 0);
    ck_assert(!rename_to_new("a", "b") && errno == EEXIST);
    ck_assert(!rename_to_new("a", "link") && errno == EEXIST);
    ck_assert(!rename_to_new("a", "folder/a") && errno == ENOENT);
    ck_assert(rename_to_new("a", "c"));
    ck_assert_str_eq(read_file("b", NULL), "second");
    ck_assert_str_eq(read_file("c", NULL), "first");
    ck_assert_int_ne(access("a", F_OK), 0);
}

static bool another_process_can_lock(int byte) {
    pid_t child = fork();
    if (child == 0)
        _exit(lock_byte(open("lock", O_RDWR), byte, BYTE_LOCK_TRY));
    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    return WEXITSTATUS(status);
}

TEST(a_locked_byte_keeps_out_another_process) {
    int file = open("lock", O_RDWR | O_CREAT, 0666);
    ck_assert(lock_byte(file, 1, BYTE_LOCK_WAIT));
    ck_assert(!another_process_can_lock(1));
    ck_assert(another_process_can_lock(2));
    ck_assert(lock_byte(file, 1, BYTE_UNLOCK));
    ck_assert(another_process_can_lock(1));
    close(file);
}

static char *own_path;

/* Before the tests leave the folder in which the program was started. */
__attribute__((constructor)) static void find_own_path(void) {
    own_path = program_path();
}

TEST(the_program_finds_its_own_file) {
    ck_assert_ptr_nonnull(own_path);
    ck_assert(g_path_is_absolute(own_path) && g_str_has_suffix(own_path, "-test"));
    ck_assert_int_eq(access(own_path, X_OK), 0);
}
