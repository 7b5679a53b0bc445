package io.flintlog.libraries;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What a module's byte code looks up by name. It sees names that are constants, and not those that are put together. */
final class ReflectionUse {
    private static final String CLASS_NAME = "([a-z]\\w*\\.){2,}[A-Z][\\w$]*";

    /** This talks to the OpenTelemetry Java agent, which cannot be in a native image. */
    private static final String AGENT_PACKAGE = "io/flintlog/slf4j/agent/";

    final Set<String> classes = new TreeSet<>();
    final Set<String> methods = new TreeSet<>();
    final Set<String> strings = new TreeSet<>();

    /** The classes that the byte code extends, calls or has a literal of. */
    final Set<String> linked = new TreeSet<>();

    ReflectionUse(BuiltModule module, Set<String> loadersByName) {
        for (ClassNode type : module.classes()) {
            if (!type.name.startsWith(AGENT_PACKAGE)) {
                type.methods.forEach(method -> scan(method, loadersByName));
            }
            type.interfaces.forEach(name -> linked.add(name.replace('/', '.')));
        }
    }

    /** {@code Class.forName}, its like, and Flintlog's methods that pass a parameter on to them. */
    static Set<String> loadersByName(List<BuiltModule> modules) {
        Set<String> loaders = new TreeSet<>(Set.of(
                "java/lang/Class.forName",
                "java/lang/ClassLoader.loadClass",
                "org/springframework/util/ClassUtils.isPresent"));
        for (int known = 0; known < loaders.size(); ) {
            known = loaders.size();
            for (ClassNode type : modules.stream()
                    .flatMap(module -> module.classes().stream())
                    .toList()) {
                for (MethodNode method : type.methods) {
                    boolean takesName = method.desc.matches("\\([^)]*(Ljava/lang/String;|\\[Ljava/lang/Class;).*");
                    if (takesName && calls(method, loaders)) {
                        loaders.add(type.name + "." + method.name);
                    }
                }
            }
        }
        return loaders;
    }

    private static boolean calls(MethodNode method, Set<String> targets) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof MethodInsnNode call && targets.contains(call.owner + "." + call.name)) {
                return true;
            }
        }
        return false;
    }

    private void scan(MethodNode method, Set<String> loadersByName) {
        // The constants since the last call that returned nothing, which is roughly the statement's.
        List<Object> constants = new ArrayList<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LdcInsnNode constant) {
                // native-image resolves Some.class.getMethod("name") by itself.
                boolean followsLiteral =
                        constant.getPrevious() instanceof LdcInsnNode before && before.cst instanceof Type;
                constants.add(followsLiteral && constant.cst instanceof String ? "" : constant.cst);
                if (constant.cst instanceof String text) {
                    strings.add(text);
                } else if (constant.cst instanceof Type literal) {
                    linked.add(literal.getClassName());
                }
            } else if (instruction instanceof MethodInsnNode call) {
                linked.add(call.owner.replace('/', '.'));
                String target = call.owner + "." + call.name;
                if (loadersByName.contains(target)) {
                    noteClasses(constants, call.desc.contains("[Ljava/lang/Class;"));
                } else if (target.matches("java/lang/Class\\.get(Declared)?Method")) {
                    noteMethod(constants);
                    constants.clear();
                }
                if (call.desc.endsWith(")V") && call.getOpcode() != Opcodes.INVOKESPECIAL) {
                    constants.clear();
                }
            }
        }
    }

    private void noteMethod(List<Object> constants) {
        String name = "";
        for (Object constant : constants) {
            name = constant instanceof String text ? text : name;
        }
        if (name.matches("[a-z]\\w*")) {
            methods.add(name);
        }
    }

    /** Whether the code has the name, whole or as a package and the rest. */
    boolean mentions(String name) {
        return linked.contains(name)
                || strings.contains(name)
                || strings.stream()
                        .anyMatch(start -> name.startsWith(start) && strings.contains(name.substring(start.length())));
    }

    private void noteClasses(List<Object> constants, boolean takesLiterals) {
        for (Object constant : constants) {
            if (constant instanceof String name && name.matches(CLASS_NAME)) {
                classes.add(name);
            } else if (takesLiterals && constant instanceof Type literal) {
                classes.add(literal.getClassName());
            }
        }
    }
}
