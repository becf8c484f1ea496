package io.wireshift.internal.engine;

import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.internal.plan.RecordStep;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Joins steps by generating a class that holds each as a constant and calls them in a straight line (see {@link Steps}).
 * The classes are hidden, so they are unloaded with the plan that uses them, and no name from a schema gets into them.
 */
final class BytecodeCompiler implements Joiner {
    /** With more, the JIT runs out of its budget for inlining before the end of the method. */
    private static final int STEPS_PER_METHOD = 10;

    /** With more, the method that calls the others could grow too large for the JIT to compile at all. */
    private static final int STEPS_PER_CLASS = 1000;

    /** A record of so few fields gains more from being inlined than it costs. */
    private static final int STEPS_TO_INLINE = 4;

    /** HotSpot's {@code FreqInlineSize}, in bytes. */
    private static final int LONGEST_INLINED_METHOD = 325;

    private static final String NAME = Type.getInternalName(BytecodeCompiler.class) + "$Line";

    @Override
    public Reader.Step reads(List<Reader.Step> steps) {
        return compile(Reader.Step.class, steps);
    }

    @Override
    public Writer.Step writes(List<Writer.Step> steps) {
        return compile(Writer.Step.class, steps);
    }

    @Override
    public RecordStep converts(List<RecordStep> steps) {
        return compile(RecordStep.class, steps);
    }

    @Override
    public ToRow.Step puts(List<ToRow.Step> steps) {
        return compile(ToRow.Step.class, steps);
    }

    @Override
    public FromRow.Step gets(List<FromRow.Step> steps) {
        return compile(FromRow.Step.class, steps);
    }

    private static <S> S compile(Class<S> kind, List<S> steps) {
        if (steps.size() == 1) {
            return steps.get(0);
        } else if (steps.size() > STEPS_PER_CLASS) {
            int half = steps.size() / 2;
            return compile(
                    kind,
                    List.of(compile(kind, steps.subList(0, half)), compile(kind, steps.subList(half, steps.size()))));
        }
        try {
            Class<?> line = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(generate(kind, steps.size()), List.copyOf(steps), true)
                    .lookupClass();
            return kind.cast(line.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("generated code does not load", e);
        }
    }

    private static byte[] generate(Class<?> kind, int count) {
        Method method = kind.getMethods()[0];
        String descriptor = Type.getMethodDescriptor(method);
        ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        out.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", new String[] {
            Type.getInternalName(kind)
        });
        constants(out, kind, count);

        MethodVisitor constructor = out.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        finish(constructor);

        MethodVisitor entry = out.visitMethod(Opcodes.ACC_PUBLIC, method.getName(), descriptor, null, null);
        for (int first = 0; first < count; first += STEPS_PER_METHOD) {
            MethodVisitor part =
                    out.visitMethod(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, "part" + first, descriptor, null, null);
            for (int i = first; i < Math.min(count, first + STEPS_PER_METHOD); i++) {
                part.visitFieldInsn(Opcodes.GETSTATIC, NAME, "step" + i, Type.getDescriptor(kind));
                loadArguments(part, method, 0);
                part.visitMethodInsn(
                        Opcodes.INVOKEINTERFACE, Type.getInternalName(kind), method.getName(), descriptor, true);
            }
            if (count > STEPS_TO_INLINE) {
                keepFromInlining(part);
            }
            finish(part);
            loadArguments(entry, method, 1);
            entry.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + first, descriptor, false);
        }
        finish(entry);
        return out.toByteArray();
    }

    /** Declares a static final field for each step, filled from the class data. */
    private static void constants(ClassWriter out, Class<?> kind, int count) {
        MethodVisitor init = out.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        String handles = "java/lang/invoke/MethodHandles";
        for (int i = 0; i < count; i++) {
            out.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
                    "step" + i,
                    Type.getDescriptor(kind),
                    null,
                    null);
            init.visitMethodInsn(Opcodes.INVOKESTATIC, handles, "lookup", "()L" + handles + "$Lookup;", false);
            init.visitLdcInsn("_");
            init.visitLdcInsn(Type.getType(kind));
            init.visitIntInsn(Opcodes.SIPUSH, i);
            init.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    handles,
                    "classDataAt",
                    "(L" + handles + "$Lookup;Ljava/lang/String;Ljava/lang/Class;I)Ljava/lang/Object;",
                    false);
            init.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(kind));
            init.visitFieldInsn(Opcodes.PUTSTATIC, NAME, "step" + i, Type.getDescriptor(kind));
        }
        finish(init);
    }

    /**
     * The JIT inlines a hot method into its caller, and then runs out of budget partway through the caller's steps, which run
     * without their constants. A method that is too long to inline is compiled by itself, with a budget of its own.
     */
    private static void keepFromInlining(MethodVisitor code) {
        for (int i = 0; i < LONGEST_INLINED_METHOD; i++) {
            code.visitInsn(Opcodes.NOP);
        }
    }

    private static void loadArguments(MethodVisitor code, Method method, int firstSlot) {
        int slot = firstSlot;
        for (Type argument : Type.getArgumentTypes(method)) {
            code.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slot);
            slot += argument.getSize();
        }
    }

    private static void finish(MethodVisitor code) {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }
}
