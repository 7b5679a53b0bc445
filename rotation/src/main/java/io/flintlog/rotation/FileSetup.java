package io.flintlog.rotation;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What an operator has set on a file or folder, to be given to the one that takes its place: mode, group, owner, the
 * ACL on Windows, and user-defined extended attributes. Java can read neither POSIX ACLs nor security labels.
 */
final class FileSetup {
    /** Leaves a new file to the umask and to its folder's defaults. */
    static final FileSetup NONE = new FileSetup(null, null, Map.of());

    /** Larger ones are Windows' alternate data streams, which are content. */
    private static final int MAX_ATTRIBUTE_BYTES = 64 * 1024;

    private final @Nullable PosixFileAttributes posix;
    private final @Nullable List<AclEntry> acl;
    private final Map<String, byte[]> extended;

    private FileSetup(@Nullable PosixFileAttributes posix, @Nullable List<AclEntry> acl, Map<String, byte[]> extended) {
        this.posix = posix;
        this.acl = acl;
        this.extended = extended;
    }

    static FileSetup of(Path path) throws IOException {
        return read(path, extendedAttributesOf(path));
    }

    /** The path's setup; this one if it is gone or cannot be read. */
    FileSetup reread(Path path) {
        try {
            return of(path);
        } catch (IOException gone) {
            return this;
        }
    }

    /** Like {@link #reread}, for frequent use: it leaves out the extended attributes, for which the file is opened. */
    FileSetup rereadPermissions(Path path) {
        try {
            return read(path, extended);
        } catch (IOException gone) {
            return this;
        }
    }

    private static FileSetup read(Path path, Map<String, byte[]> extended) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (posix != null) {
            return new FileSetup(posix.readAttributes(), null, extended);
        }
        AclFileAttributeView acl = Files.getFileAttributeView(path, AclFileAttributeView.class);
        return new FileSetup(null, acl == null ? null : acl.getAcl(), extended);
    }

    private static Map<String, byte[]> extendedAttributesOf(Path path) {
        Map<String, byte[]> attributes = new HashMap<>();
        UserDefinedFileAttributeView view = Files.getFileAttributeView(path, UserDefinedFileAttributeView.class);
        try {
            for (String name : view == null ? List.<String>of() : view.list()) {
                int size = view.size(name);
                if (size <= MAX_ATTRIBUTE_BYTES) {
                    ByteBuffer value = ByteBuffer.allocate(size);
                    attributes.put(name, Arrays.copyOf(value.array(), view.read(name, value)));
                }
            }
        } catch (IOException notOnThisFileSystem) {
            // There is nothing to keep.
        }
        return attributes;
    }

    /**
     * Makes an empty file with this setup, which its owner can write. It is private until its group is right, so nobody
     * can open it who could not open the original. What cannot be kept goes to {@code problems}.
     *
     * @throws java.nio.file.FileAlreadyExistsException if something is at the path, which is left as it is
     */
    void createFile(Path path, Consumer<String> problems) throws IOException {
        Files.createFile(path, initial("rw-------"));
        applyTo(path, true, problems);
    }

    /** Like {@link #createFile}, for a folder. */
    void createFolder(Path path, Consumer<String> problems) throws IOException {
        Files.createDirectory(path, initial("rwx------"));
        applyTo(path, true, problems);
    }

    /** Makes an empty file for its owner alone, to be filled before {@link #applyTo} opens it to others. */
    void createPrivateFile(Path path) throws IOException {
        Files.createFile(path, initial("rw-------"));
    }

    private FileAttribute<?>[] initial(String ownerOnly) {
        if (posix != null) {
            return new FileAttribute<?>[] {
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(ownerOnly))
            };
        }
        return acl == null ? new FileAttribute<?>[0] : new FileAttribute<?>[] {new InitialAcl(acl)};
    }

    private record InitialAcl(List<AclEntry> value) implements FileAttribute<List<AclEntry>> {
        @Override
        public String name() {
            return "acl:acl";
        }
    }

    /** Gives this setup to a file from {@link #createPrivateFile}. */
    void applyTo(Path path, Consumer<String> problems) {
        applyTo(path, false, problems);
    }

    private void applyTo(Path path, boolean writable, Consumer<String> problems) {
        // First, since it takes the right to write, which the mode or a new owner may end.
        try {
            for (Map.Entry<String, byte[]> attribute : extended.entrySet()) {
                Files.getFileAttributeView(path, UserDefinedFileAttributeView.class, NOFOLLOW_LINKS)
                        .write(attribute.getKey(), ByteBuffer.wrap(attribute.getValue()));
            }
        } catch (IOException e) {
            problems.accept(problem("extended attributes", path, e));
        }
        try {
            if (posix != null) {
                applyPosix(posix, path, writable, problems);
            }
        } catch (IOException e) {
            problems.accept(problem("mode", path, e));
        }
    }

    private static void applyPosix(PosixFileAttributes wanted, Path path, boolean writable, Consumer<String> problems)
            throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class, NOFOLLOW_LINKS);
        PosixFileAttributes actual = view.readAttributes();
        Set<PosixFilePermission> mode = new HashSet<>(wanted.permissions());
        if (writable) {
            mode.add(OWNER_WRITE);
        }
        try {
            if (!actual.group().equals(wanted.group())) {
                view.setGroup(wanted.group());
            }
        } catch (IOException notAMember) {
            // Under another group, people move between "group" and "others", so both get only what both had.
            keepOnlyIfBoth(mode, GROUP_READ, OTHERS_READ);
            keepOnlyIfBoth(mode, GROUP_WRITE, OTHERS_WRITE);
            keepOnlyIfBoth(mode, GROUP_EXECUTE, OTHERS_EXECUTE);
            problems.accept(problem("group " + wanted.group().getName(), path, notAMember) + "; their mode is "
                    + PosixFilePermissions.toString(mode));
        }
        // Some file systems refuse any change of mode, and give every file the same.
        if (!actual.permissions().equals(mode)) {
            view.setPermissions(mode);
        }
        try {
            if (!actual.owner().equals(wanted.owner())) {
                view.setOwner(wanted.owner());
            }
        } catch (IOException notRoot) {
            problems.accept(problem("owner " + wanted.owner().getName(), path, notRoot));
        }
    }

    private static void keepOnlyIfBoth(
            Set<PosixFilePermission> mode, PosixFilePermission group, PosixFilePermission others) {
        if (!mode.contains(group) || !mode.contains(others)) {
            mode.remove(group);
            mode.remove(others);
        }
    }

    /** Names the folder, so that a problem which comes with every archive is reported once. */
    private static String problem(String what, Path path, IOException cause) {
        return String.valueOf(
                Failures.of("keep the " + what + " for new files in", requireNonNull(path.getParent()), cause)
                        .getMessage());
    }
}
