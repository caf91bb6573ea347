package io.influence.api;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words what a program may rely on in a public type, one fact a line, so that two versions can be compared as text. */
final class PublicApi {
    /** Starts a fact that a later version may drop but not add, since it binds every class that implements the type. */
    static final String DEMAND = "must implement ";

    static final String INDENT = "  ";

    private static final String OURS = "io.influence.";

    private PublicApi() {}

    /** Prints the listing of the jar {@code arguments[0]}, which must also be first on the class path. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        try (JarFile jar = new JarFile(arguments[0])) {
            for (String name : classNames(jar)) {
                Class<?> type = load(name);
                if (isOffered(type) && !isInternal(type)) {
                    System.out.println(name);
                    facts(type).forEach(fact -> System.out.println(INDENT + fact));
                }
            }
        }
    }

    private static List<String> classNames(JarFile jar) {
        return jar.stream()
                .map(JarEntry::getName)
                .filter(name -> name.endsWith(".class"))
                .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
                .filter(name -> !name.startsWith(OURS + "shaded."))
                .sorted()
                .toList();
    }

    static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, PublicApi.class.getClassLoader());
    }

    /** Every package below the first level says that it is internal, and so has {@code block} from its start. */
    private static boolean isInternal(Class<?> type) {
        return type.getPackageName().indexOf('.', OURS.length()) >= 0
                || type.getPackageName().equals(OURS + "block");
    }

    static boolean isOffered(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
    }

    /** Inherited members count as the type's own, so moving one to a supertype changes nothing. */
    static SortedSet<String> facts(Class<?> type) {
        SortedSet<String> facts = new TreeSet<>(List.of("is " + kind(type)));
        boolean extensible = isExtensible(type);
        if (extensible) {
            facts.add("can be extended");
        }
        supertypes(type).filter(PublicApi::isOffered).forEach(parent -> facts.add("extends " + name(parent)));
        members(type).filter(member -> isVisible(member.getModifiers())).forEach(member -> {
            facts.add(describe(member));
            if (extensible && Modifier.isAbstract(member.getModifiers())) {
                facts.add(DEMAND + describe(member));
            }
        });
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                facts.add("ordinal of " + ((Enum<?>) constant).name() + " is " + ((Enum<?>) constant).ordinal());
            }
        }
        return facts;
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return "an interface";
        }
        return Modifier.isAbstract(type.getModifiers()) && !type.isEnum() ? "an abstract class" : "a class";
    }

    private static boolean isExtensible(Class<?> type) {
        return !type.isSealed()
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors())
                                .anyMatch(constructor -> isVisible(constructor.getModifiers())));
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent -> parent != Object.class)
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    /** Without what the JDK's and Neo4j's supertypes bring, and what every object has. */
    private static Stream<Member> members(Class<?> type) {
        return Stream.<Member[]>of(
                        type.getDeclaredConstructors(),
                        type.getDeclaredFields(),
                        type.getFields(),
                        type.getDeclaredMethods(),
                        type.getMethods())
                .flatMap(Arrays::stream)
                .filter(member -> member.getDeclaringClass().getName().startsWith(OURS))
                .filter(member -> !member.isSynthetic() || isOnlyBridge(member))
                .filter(member -> !List.of("equals", "hashCode", "toString").contains(member.getName()));
    }

    /** The compiler's copy of a public method that a public class inherits from one that is not public. */
    private static boolean isOnlyBridge(Member member) {
        return member instanceof Method method
                && method.isBridge()
                && Arrays.stream(method.getDeclaringClass().getDeclaredMethods())
                        .noneMatch(other -> !other.isBridge() && other.getName().equals(method.getName()));
    }

    private static String describe(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        String prefix = modifiers.isEmpty() ? "" : modifiers + " ";
        if (member instanceof Field field) {
            return prefix + field.getName() + ": " + name(field.getGenericType());
        }
        Executable callable = (Executable) member;
        String thrown =
                callable.getExceptionTypes().length == 0 ? "" : " throws " + names(callable.getExceptionTypes());
        String parameters = "(" + names(callable.getGenericParameterTypes()) + ")" + thrown;
        return member instanceof Method method
                ? prefix + method.getName() + parameters + ": " + name(method.getGenericReturnType())
                : prefix + "new" + parameters;
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(PublicApi::name).collect(Collectors.joining(", "));
    }

    /** The same in the jar, where fastutil is relocated, and among the compiled classes, where it is not. */
    private static String name(Type type) {
        return type.getTypeName()
                .replaceAll("(io\\.influence\\.shaded|it\\.unimi\\.dsi)\\.(?=fastutil)", "")
                .replaceAll("io\\.influence\\.|java\\.(lang|util)\\.", "");
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
