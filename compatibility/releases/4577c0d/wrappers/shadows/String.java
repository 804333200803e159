package shadows;

public interface String {}
